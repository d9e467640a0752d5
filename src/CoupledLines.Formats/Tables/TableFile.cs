namespace CoupledLines.Formats.Tables;

/// <summary>Finds the tables of designs in a file, whatever its format.</summary>
internal static class TableFile
{
    public const long MostBytes = 256L << 20;

    /// <summary>At least one: that of each sheet which has one, or of a text file under its best delimiter.</summary>
    /// <param name="sheet">The only sheet to look at, if any.</param>
    public static Header[] Headers(Stream stream, string? sheet)
    {
        bool workbook = Worksheet.IsWorkbook(stream);
        if (stream.Length > MostBytes || (workbook && Worksheet.UnpackedSize(stream) > MostBytes))
        {
            throw new InputException(Fault.LimitExceeded,
                $"it is larger than the limit of {MostBytes >> 20} MB, which for a workbook counts unpacked. Split it.");
        }

        ITable[] tables = workbook ? Worksheet.All(stream) : DelimitedTable.Readings(stream);
        Header[] headers = [.. (sheet is null ? tables : Named(tables, sheet)).Select(Header.Find).OfType<Header>()];
        if (headers.Length == 0)
        {
            throw new InputException(Fault.InvalidFile,
                $"none of its first {Header.RowsSearched} rows is a header. One needs two headings such as Width, Gap, Height and Permittivity.");
        }

        return workbook ? headers : [headers.OrderByDescending(header => header.Score).First()];
    }

    private static ITable[] Named(ITable[] tables, string sheet)
    {
        ITable[] found = Array.FindAll(tables, table => sheet.Equals(table.Sheet, StringComparison.OrdinalIgnoreCase));
        string sheets = string.Join(", ", tables.Select(table => table.Sheet).OfType<string>().DefaultIfEmpty("none"));
        return found.Length > 0 ? found : throw new InputException(Fault.NotFound, $"it has no Worksheet '{sheet}'. Its sheets are: {sheets}.");
    }
}
