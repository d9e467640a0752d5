using CoupledLines.Geometry;
using CoupledLines.Models;

namespace CoupledLines.Design;

/// <summary>Which distance a sweep's values are.</summary>
internal enum SweepAxis
{
    Separation,
    Gap,
}

/// <summary>A row of a sweep, or the reason why that one point has none.</summary>
internal readonly record struct SweepPoint(CoupledLineParameters? Row, InputException? Error);

/// <summary>One cross-section at many spacings.</summary>
internal sealed class SeparationSweep(SweepAxis axis, int count, Func<int, double> valueAt)
{
    private const int SolvesPerTask = 16;

    public int Count => count;

    /// <summary>A range whose ends are impossible is refused whole, before any row.</summary>
    public static SeparationSweep Over(SweepAxis axis, Steps steps, double width)
    {
        foreach ((string name, double value) in new[] { (nameof(steps.From), steps.From), (nameof(steps.To), steps.To) })
        {
            _ = axis == SweepAxis.Gap
                ? Units.Quantity.Size(name).Check(value)
                : SectionRules.SpacingFromSeparation(width, value, name).Gap;
        }

        return new SeparationSweep(axis, steps.Count, index => steps[index]);
    }

    public IEnumerable<SweepPoint> Run(CrossSection stack, CancellationToken cancellation, string? caveats = null, int? workers = null)
    {
        var analysis = new PairAnalysis(stack with { Gap = stack.Height }, cancellation, caveats);

        // A Walker point costs less than handing it to another thread.
        return stack.Model == Model.Walker || workers == 1 ? OneByOne() : InOrder.Map(count, At, SolvesPerTask, cancellation, workers);

        IEnumerable<SweepPoint> OneByOne()
        {
            for (int index = 0; index < count; index++)
            {
                yield return At(index);
            }
        }

        SweepPoint At(int index)
        {
            try
            {
                double value = valueAt(index);
                return new SweepPoint(
                    analysis.At(axis == SweepAxis.Gap
                        ? SectionRules.SpacingFromGap(stack.Width, value)
                        : SectionRules.SpacingFromSeparation(stack.Width, value)),
                    null);
            }
            catch (InputException error)
            {
                return new SweepPoint(null, error);
            }
        }
    }
}
