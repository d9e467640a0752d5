using System.Collections.ObjectModel;
using CoupledLines.Design;
using CoupledLines.Geometry;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

/// <summary>What the sweeps over an input of the cross-section share.</summary>
public abstract class SweepCommand : RangeCommand
{
    private protected const int DefaultPoints = 50;

    private const string ViewName = "CoupledLines.Sweep";

    private static readonly SectionField[] InUsualTable =
        [SectionField.Width, SectionField.Gap, SectionField.Separation, SectionField.Height, SectionField.Permittivity];

    // The type name that has the table show the swept input; null where the usual table does.
    private string? _view;

    private protected SweepCommand()
    {
    }

    /// <summary>The input that -Over names, if any.</summary>
    private protected SectionField? InputOver(IReadOnlyList<SectionField> choices, params SectionField[] numbered) =>
        Arguments.Inputs("Over", choices, numbered) switch
        {
            [] => null,
            [var input] => input,
            _ => throw new InputException(
                Fault.InvalidChoice, "Over takes one input. For a grid, pipe one sweep into another."),
        };

    /// <summary>The cross-section, less any value that it has for the swept input.</summary>
    private protected OpenSection SectionWithout(SectionField input)
    {
        // In a grid, the outer sweep's input may be the one that needs showing.
        _view = InUsualTable.Contains(input)
            ? InputObject?.TypeNames.FirstOrDefault(name => name.StartsWith($"{ViewName}#", StringComparison.Ordinal))
            : $"{ViewName}#{input.Name}";
        if (!OpenSection.IsSpacing(input))
        {
            Varies(input);
            return OpenSection.Of(Arguments.Draft(default, input), input);
        }

        // Drafted first, since a spacing that varies would turn the single traces of a sheet into pairs.
        SectionDraft draft = Arguments.Draft(default, SectionField.Gap, SectionField.Separation);
        Varies(input);
        return OpenSection.Of(draft, input);
    }

    private protected void EmitAll(Sweep sweep)
    {
        foreach (Model model in Models())
        {
            Attempt(() => EmitAll(sweep.Run(model, Cancellation, InputCaveats()), sweep.Count));
        }
    }

    private void SelectView(StackRow row)
    {
        if (_view is not null)
        {
            // PowerShell keeps these with the object itself.
            Collection<string> names = PSObject.AsPSObject(row).TypeNames;
            names.Insert(0, ViewName);
            names.Insert(0, _view);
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
                SelectView(point.Row);
                Emit(point.Row);
            }

            if (++done % 16 == 0)
            {
                Progress(done, count);
            }
        }
    }
}
