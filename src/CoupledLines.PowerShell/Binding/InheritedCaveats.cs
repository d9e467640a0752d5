using CoupledLines.Formats;
using CoupledLines.Geometry;

namespace CoupledLines.PowerShell.Binding;

/// <summary>The caveats that a piped row brings about its input, less those whose inputs have been replaced.</summary>
internal static class InheritedCaveats
{
    /// <param name="isCarried">Whether a column goes on to this cmdlet's results.</param>
    public static IEnumerable<string> Of(Arguments arguments, bool rowIsResult, Func<string, bool> isCarried)
    {
        var stored = new CaveatRecord(Text(arguments, rowIsResult));
        return CaveatSubjects.Lasting(stored.Text, name => InEffect(name, arguments, stored, isCarried))
            .Where(caveat => !SectionRules.IsDoubt(caveat));
    }

    private static string? Text(Arguments arguments, bool rowIsResult)
    {
        if (arguments.InputObject?.Properties[nameof(StackRow.InputWarning)] is { } column)
        {
            return Values.Text(column.Value);
        }

        // The first release had no such column, but all that its readers warned of was about the input.
        bool isWholeRow = arguments.Piped(nameof(StackRow.ReferenceFrequency)) is not null;
        return isWholeRow && !rowIsResult ? Values.Text(arguments.Piped(nameof(StackRow.Warning))) : null;
    }

    private static bool InEffect(string name, Arguments arguments, CaveatRecord stored, Func<string, bool> isCarried)
    {
        if (SectionField.Find(name) is { } input)
        {
            return !arguments.Replaces(input) && !stored.WasMended(input, arguments.PipedNumber(name, input.Dimension));
        }

        if (SectionSide.Both.FirstOrDefault(side => side.Name == name) is { } plies)
        {
            return !arguments.IsTyped(name) && !arguments.Replaces(plies.Permittivity);
        }

        return name is nameof(CrossSection.Structure) or nameof(CrossSection.Model)
            ? !arguments.IsTyped(name)
            : isCarried(name) || (!arguments.IsTyped(name) && arguments.IsGiven(name));
    }
}
