using CoupledLines.Design;
using CoupledLines.PowerShell.Binding;
using CoupledLines.Propagation;
using CoupledLines.Units;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "FrequencySweep")]
[OutputType(typeof(CoupledLineResponse), typeof(SingleTraceResponse))]
public sealed class InvokeFrequencySweepCommand : RangeCommand
{
    private const int DefaultPoints = 201;

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Length { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Frequency { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Termination { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [TextSwitch]
    public SwitchParameter Lossless { get; set; }

    private protected override void Process()
    {
        CrossSection section = Draft().Build();
        double length = Arguments.Required(FourPort.Length);
        double termination = Arguments.Number(FourPort.Termination) ?? FourPort.UsualTermination;
        (int count, Func<int, double> frequency) = Frequencies();
        Func<double, StackRow> rowAt = Response(section, length, termination);
        int point = 0;
        Action next = () => Emit(rowAt(frequency(point)));
        for (; point < count; point++)
        {
            Attempt(next);
            Progress(point, count);
        }
    }

    private Func<double, StackRow> Response(CrossSection section, double length, double termination)
    {
        bool lossless = Arguments.Switch(nameof(Lossless));
        if (section.SingleEnded)
        {
            var trace = new WidebandTrace(section, lossless, Cancellation, InputCaveats());
            return frequency => trace.Response(length, frequency, termination);
        }

        var pair = new WidebandPair(section, lossless, Cancellation, InputCaveats());
        return frequency => pair.Response(length, frequency, termination);
    }

    private (int Count, Func<int, double> At) Frequencies()
    {
        if (Arguments.OnCommandLine(nameof(Frequency)))
        {
            RefuseRangeBeside(nameof(Frequency));
        }

        if (TypedRangeParameter is null && Arguments.Numbers(nameof(Frequency), Dimension.Frequency) is { Length: > 0 } listed)
        {
            return (listed.Length, index => listed[index]);
        }

        (double from, double to) = Ends(Dimension.Frequency)
            ?? throw new InputException(Fault.MissingValue, "Frequency is missing. List it in -Frequency, or give -From and -To.");
        Quantity range = CoupledLineResponse.Frequencies;
        Steps steps = StepsBetween(((range with { Name = nameof(From) }).Check(from), (range with { Name = nameof(To) }).Check(to)),
            range.Dimension, DefaultPoints);
        return (steps.Count, index => steps[index]);
    }
}
