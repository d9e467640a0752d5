using CoupledLines.Units;

namespace CoupledLines.Geometry;

/// <summary>
/// A row's InputWarning column: caveats, then the values that they name, as in "Gap had no unit. [Gap=6]". The values
/// are repeated so that an edit to their cells shows.
/// </summary>
internal sealed class CaveatRecord
{
    private const string Opening = ". [";

    private readonly string[] _values = [];

    public CaveatRecord(string? column)
    {
        Text = column;
        if (column is [.., ']'] && column.LastIndexOf(Opening, StringComparison.Ordinal) is >= 0 and int end)
        {
            Text = column.Substring(0, end + 1);
            _values = column.Substring(end + Opening.Length).TrimEnd(']').Split(' ');
        }
    }

    /// <summary>The caveats alone.</summary>
    public string? Text { get; }

    public static string? Write(string? caveats, CrossSection section, Spacing spacing)
    {
        if (caveats is null)
        {
            return null;
        }

        string[] words = caveats.Split(' ', ',', '.', ';');
        CrossSection spaced = spacing.Gap > 0 ? section.WithSpacing(spacing) : section;
        string[] values =
        [
            .. from field in SectionField.All
               where words.Contains(field.Name)
               let value = field.Get(spaced)
               where value is not null
               select $"{field.Name}={Figures.Of(value.Value, 15)}",
        ];
        return values.Length == 0 ? caveats : $"{caveats.TrimEnd('.')}{Opening}{string.Join(" ", values)}]";
    }

    /// <summary>Whether the cell of an input that the caveats name has since been given another value.</summary>
    public bool WasMended(SectionField field, double? cell) => cell is not null && _values.Any(entry =>
        entry.Split('=') is [var name, var value] && name == field.Name && !FollowedValue.Agrees(value, cell));
}
