using System.Text.RegularExpressions;

namespace CoupledLines.Formats.Tables;

/// <summary>
/// A cell's trimmed text. Numbers that a workbook stores as such are in invariant form, and leave no doubt about their decimal mark.
/// </summary>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    // Groups of three that can only be thousands: parted by spaces, or by the same mark twice.
    private static readonly Regex Grouped = new(@"^[1-9]\d{0,2}(?:([,.'])\d{3}(?:\1\d{3})+|(?:\s\d{3})+)$");

    public bool IsBlank => string.IsNullOrEmpty(Text);

    /// <summary>For reading as a number or a keyword: in ASCII, without the apostrophe that marks text, and ungrouped.</summary>
    public string Plain => TextDecoding.Narrow(Text).TrimStart('\'') is var text && text.Length > 4 && Grouped.IsMatch(text)
        ? string.Concat(text.Where(char.IsDigit))
        : text;

    /// <summary>Without the spaces, marks and formula quoting (="0.2") that spreadsheets leave around a value.</summary>
    public static Cell Of(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A').Trim();
        return new Cell(text.Length > 2 && text.StartsWith("=\"", StringComparison.Ordinal) && text[text.Length - 1] == '"'
            ? text.Substring(2, text.Length - 3)
            : text);
    }
}

/// <param name="Number">From 1, as a spreadsheet or an editor shows it.</param>
internal sealed record TableRow(int Number, Cell[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.IsBlank);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : new Cell("");
}

/// <summary>Rows of cells, which can be read from the top more than once.</summary>
internal interface ITable
{
    /// <summary>The worksheet's name; null for a text file.</summary>
    string? Sheet { get; }

    IEnumerable<TableRow> Rows();
}
