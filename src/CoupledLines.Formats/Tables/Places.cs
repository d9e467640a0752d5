namespace CoupledLines.Formats.Tables;

/// <summary>Names rows and columns for messages, as they lie in the user's file.</summary>
/// <param name="Source">The file, and its sheet.</param>
internal sealed record Places(string Source, bool IsTransposed)
{
    public string Row(int number) => IsTransposed ? $"column {TableRow.Letters(number - 1)}" : $"row {number}";

    public string Column(int index) => IsTransposed ? $"row {index + 1}" : $"column {TableRow.Letters(index)}";

    public string Column(Heading heading) => $"{Column(heading.Column)} '{heading.Text}'";

    /// <summary>As in "row 3 of list.csv".</summary>
    public string Of(TableRow row) => $"{Row(row.Number)} of {Source}";
}
