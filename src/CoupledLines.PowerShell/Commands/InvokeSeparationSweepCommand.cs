using CoupledLines.Design;
using CoupledLines.Geometry;
using CoupledLines.PowerShell.Binding;
using CoupledLines.Units;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "SeparationSweep")]
[OutputType(typeof(CoupledLineParameters))]
public sealed class InvokeSeparationSweepCommand : RangeCommand
{
    private const int DefaultPoints = 50;

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(ChoiceCompleter<SweepAxis>))]
    public object? Over { get; set; }

    private protected override void Process()
    {
        SectionDraft draft = Arguments.Draft(default, SectionField.Gap, SectionField.Separation);
        draft.Require(SectionField.Width);
        CrossSection stack = draft.BuildStack();
        SeparationSweep sweep = Listed() ?? Ranged(stack);
        foreach (Model model in Models())
        {
            Attempt(() => EmitAll(sweep.Run(stack with { Model = model }, Cancellation, InputCaveats()), sweep.Count));
        }
    }

    private void EmitAll(IEnumerable<SweepPoint> points, int count)
    {
        int done = 0;
        foreach (SweepPoint point in points)
        {
            if (point.Row is null)
            {
                Fail(point.Error!);
            }
            else
            {
                Emit(point.Row);
            }

            if (++done % 16 == 0)
            {
                Progress(done, count);
            }
        }
    }

    /// <summary>
    /// A piped row's one spacing is where that design stands, not a sweep; a piped list is a sweep unless a range is typed.
    /// </summary>
    private SeparationSweep? Listed()
    {
        SweepAxis[] axes = [SweepAxis.Gap, SweepAxis.Separation];
        SweepAxis[] given = Array.FindAll(axes, axis => Arguments.OnCommandLine(axis.ToString()));
        if (given.Length == 0 && TypedRangeParameter is null)
        {
            given = Array.FindAll(axes, axis => Values.Items(Arguments[axis.ToString()]) is not null);
        }

        if (given.Length == 0)
        {
            return null;
        }

        string name = given[0].ToString();
        if (given.Length > 1 || (Arguments.Choice<SweepAxis>(nameof(Over)) ?? given[0]) != given[0])
        {
            throw new InputException(
                Fault.ConflictingValues, $"-{name} lists the points, so the sweep cannot also be over the other of Gap and Separation.");
        }

        RefuseRangeBeside(name);
        double[] values = Arguments.Numbers(name, Dimension.Length);
        return new SeparationSweep(given[0], values.Length, index => values[index]);
    }

    private SeparationSweep Ranged(CrossSection stack)
    {
        SweepAxis axis = Arguments.Choice<SweepAxis>(nameof(Over)) ?? SweepAxis.Separation;
        (double, double)? ends = Ends(Dimension.Length);
        Steps steps = StepsBetween(ends ?? (stack.Height / 10, stack.Height * 10), Dimension.Length, DefaultPoints);
        return SeparationSweep.Over(ends is null ? SweepAxis.Gap : axis, steps, stack.Width);
    }
}
