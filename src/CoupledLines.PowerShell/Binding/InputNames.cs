using CoupledLines.Geometry;

namespace CoupledLines.PowerShell.Binding;

/// <summary>Reads the name of a cross-section's input where it is a value, as in -Over Height.</summary>
internal static class InputNames
{
    /// <param name="what">Where the name was given, for the error.</param>
    public static SectionField Read(string what, string name, IReadOnlyList<SectionField> choices) =>
        SectionField.Find(string.Concat(name.Where(char.IsLetterOrDigit))) is { } input && choices.Contains(input)
            ? input
            : throw new InputException(Fault.InvalidChoice,
                $"{what} '{name}' is not one of {string.Join(", ", choices.Select(choice => choice.Name))}.");

    /// <summary>Those that a parameter lists; none where it is empty.</summary>
    public static SectionField[] Inputs(this Arguments arguments, string name, IReadOnlyList<SectionField> choices) =>
    [
        .. (Values.Text(arguments[name]) ?? "").Split(',').Where(text => text.Trim().Length > 0)
            .Select(text => Read(name, text, choices)).Distinct(),
    ];
}

internal sealed class InputCompleter() : WordCompleter(SectionField.All.Select(input => input.Name));

internal sealed class SpacingCompleter() : WordCompleter([SectionField.Separation.Name, SectionField.Gap.Name]);
