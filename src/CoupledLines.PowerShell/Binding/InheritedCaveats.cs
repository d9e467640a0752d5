using System.Text.RegularExpressions;
using CoupledLines.Geometry;

namespace CoupledLines.PowerShell.Binding;

/// <summary>
/// The caveats that a piped row brings about its input. One is about the inputs that it names, and lasts until none of
/// them is in effect any more; one that names none lasts for good.
/// </summary>
internal static class InheritedCaveats
{
    private static readonly string[] RunInputs =
    [
        nameof(StepRow.Length), nameof(StepRow.RiseTime), nameof(StepRow.Amplitude), nameof(StepRow.Termination),
        nameof(StepRow.SourceResistance), nameof(CoupledLineResponse.Frequency), nameof(CoupledLineTolerance.Target),
        nameof(CoupledLineTolerance.Within), nameof(BusRow.LaneGap),
    ];

    /// <param name="isCarried">Whether a column goes on to this cmdlet's results.</param>
    public static IEnumerable<string> Of(Arguments arguments, bool rowIsResult, Func<string, bool> isCarried) =>
        Caveats.Split(Text(arguments, rowIsResult)).Where(caveat =>
        {
            bool[] inEffect = Subjects(caveat, name => InEffect(name, arguments, isCarried));
            return !SectionRules.IsDoubt(caveat) && (inEffect.Length == 0 || inEffect.Contains(true));
        });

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

    /// <summary>For each input that a caveat names outside quotes, whether it is in effect.</summary>
    private static bool[] Subjects(string caveat, Func<string, bool?> inEffect)
    {
        bool[] Named(string pattern) =>
        [
            .. Regex.Matches(Regex.Replace(caveat, @"(?<!\w)'[^']*'", ""), pattern).Cast<Match>()
                .Select(word => inEffect(word.Value)).OfType<bool>(),
        ];

        // A parameter, with its dash, is usually a hint about something else, and counts only where nothing else does.
        return Named(@"(?<![-\w])[A-Z]\w+(?!\w|\.\w)") is { Length: > 0 } plain ? plain : Named(@"(?<= -)\w+");
    }

    /// <summary>Null for a word that is no input.</summary>
    private static bool? InEffect(string name, Arguments arguments, Func<string, bool> isCarried)
    {
        if (SectionField.All.FirstOrDefault(field => field.Name == name) is { } input)
        {
            return !arguments.Replaces(input);
        }

        if (SectionSide.Both.FirstOrDefault(side => side.Name == name) is { } plies)
        {
            return !arguments.IsTyped(name) && !arguments.Replaces(plies.Permittivity);
        }

        if (RunInputs.Contains(name))
        {
            return isCarried(name) || (!arguments.IsTyped(name) && arguments.IsGiven(name));
        }

        return name is nameof(CrossSection.Structure) or nameof(CrossSection.Model) ? !arguments.IsTyped(name) : null;
    }
}
