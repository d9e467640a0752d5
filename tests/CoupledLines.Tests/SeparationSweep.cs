using CoupledLines.Design;
using CoupledLines.Geometry;

namespace CoupledLines.Tests;

internal static class SweepAxis
{
    public static SectionField Gap => SectionField.Gap;
}

/// <summary>A pair's rows at many spacings, for the report's tests.</summary>
internal sealed class SeparationSweep(SectionField input, Steps steps, double width)
{
    public static SeparationSweep Over(SectionField input, Steps steps, double width) => new(input, steps, width);

    public IEnumerable<(CoupledLineParameters Row, InputException Error)> Run(
        CrossSection stack, CancellationToken stop) =>
        new Sweep(new OpenSection(stack with { Width = width }), input, steps).Run(stack.Model, stop)
            .Select(point => ((CoupledLineParameters)point.Row, point.Error));
}
