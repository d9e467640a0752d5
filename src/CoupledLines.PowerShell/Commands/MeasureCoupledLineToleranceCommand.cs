using System.Collections;
using CoupledLines.Design;
using CoupledLines.Geometry;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "CoupledLineTolerance")]
[OutputType(typeof(CoupledLineTolerance), typeof(CoupledLineSensitivity))]
public sealed class MeasureCoupledLineToleranceCommand : CrossSectionCommand
{
    private const int DefaultSamples = 10_000, DefaultSeed = 1;

    [Parameter]
    public IDictionary? Tolerance { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(MeasureCompleter))]
    public string? Quantity { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Target { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Within { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Samples { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Seed { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(ChoiceCompleter<ToleranceDistribution>))]
    public object? Distribution { get; set; }

    [Parameter]
    public SwitchParameter Sensitivity { get; set; }

    private protected override void Process()
    {
        var variations = new Variations(Draft().Build(), (Tolerance?.Entries() ?? []).Select(ReadTolerance));
        Measure measure = string.IsNullOrEmpty(Quantity) ? Measure.ZDiff : Measure.Named(Quantity!);
        double? target = Arguments.Number(measure with { Name = nameof(Target) });
        Allowance within = Arguments.Within(measure.Dimension);
        var sampling = new Sampling(
            Sampling.SampleCounts.CheckWhole(Arguments.Number(Sampling.SampleCounts) ?? DefaultSamples),
            Sampling.Seeds.CheckWhole(Arguments.Number(Sampling.Seeds) ?? DefaultSeed),
            Arguments.Choice<ToleranceDistribution>(nameof(Distribution)) ?? default);

        var study = new ToleranceStudy(variations, measure, Cancellation, InputCaveats()) { Progress = Progress };
        foreach (StackRow row in Sensitivity ? study.Sensitivities() : (IEnumerable<StackRow>)[study.Spread(sampling, target, within)])
        {
            Emit(row);
        }
    }

    private (SectionField, Allowance) ReadTolerance((string Key, object? Value) entry)
    {
        SectionField field = Variations.FieldNamed(entry.Key);
        string name = $"Tolerance of {field.Name}";
        return (field, Arguments.Allowance(name, entry.Value, field.Dimension)
            ?? throw new InputException(Fault.MissingValue, $"{name} is empty. Give one such as '10%'."));
    }
}
