using System.Text.RegularExpressions;
using CoupledLines.Units;

namespace CoupledLines.Formats.Tables;

/// <summary>Finds units where people write them apart from the numbers: in a cell of their own, or a title.</summary>
internal static class UnitText
{
    private const string Lengths = @"(?<unit>mils?|thou|inch(?:es)?|mm|millimet(?:er|re)s?|[uµμ]m|microns?)(?![a-z/])";

    private static readonly Dimension[] Dimensions =
    [
        Dimension.Length, Dimension.Fraction, Dimension.Frequency, Dimension.Time, Dimension.Resistance,
        Dimension.Voltage, Dimension.Conductivity, Dimension.Decibels,
    ];

    // "Unit: mil", "All dimensions are in mm", "Impedance table (mil)"; but not "4 mil core".
    private static readonly Regex Statement = new(
        @"(?:(?:\bunits?\b(?: of \w+)?|单位|單位|単位|\b(?:dimensions?|sizes|lengths|measurements|values)\b)"
        + @"(?:\W|\b(?:is|are|in|given|shown)\b)*|[(\[]\s*(?:in\s+)?|\ball in\s+)" + Lengths,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static bool IsUnit(string text) => Array.Exists(Dimensions, dimension => dimension.Scale(text) is not null);

    /// <summary>The unit that a cell or a bracket holds, as in "mil", "(in mm)" or "oz/ft²"; null for others.</summary>
    public static string? Alone(string text)
    {
        text = TextDecoding.Narrow(text).Trim('(', ')', '[', ']', '{', '}', ' ', '.', '±');
        text = Regex.Replace(text, @"^(?:in\s+|units?\s*[:=]\s*|\+/-\s*)(?=\S)", "", RegexOptions.IgnoreCase);
        text = Regex.Replace(text, @"^(?:oz\W*(?:sq\W*)?ft\W?[2²]?|ounces?)$", "oz", RegexOptions.IgnoreCase);
        return IsUnit(text) ? text : null;
    }

    /// <summary>The one unit of length that a title or a note states for a table, or null.</summary>
    public static string? Stated(string text)
    {
        string[] units = [.. Statement.Matches(TextDecoding.Narrow(text)).Cast<Match>().Select(m => m.Groups["unit"].Value)];
        return units.Select(Dimension.Length.Scale).Distinct().Count() == 1 ? units[0] : null;
    }

    public static bool MentionsImperial(string text) =>
        Regex.IsMatch(text, @"(?<![a-z])(mils?|thou|inch|inches)\b", RegexOptions.IgnoreCase);

    /// <summary>Whether a row holds units and, but for a label or two such as "Units", nothing else.</summary>
    public static bool IsRowOfUnits(TableRow row)
    {
        int units = row.Filled.Count(cell => Alone(cell.Text) is not null && !cell.Text.Contains(":"));
        return units > 0 && row.Filled.Count() - units <= Math.Min(2, units) && !row.Filled.Any(IsValue);
    }

    // A 1 stands for "no unit".
    private static bool IsValue(Cell cell) => cell.HasFigure && cell.Text != "1";
}
