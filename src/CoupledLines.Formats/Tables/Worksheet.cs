using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace CoupledLines.Formats.Tables;

/// <summary>One sheet of an Excel workbook.</summary>
internal sealed class Worksheet(Stream stream, int index, string name) : ITable
{
    private Dictionary<(int Row, int Column), string>? _valueless;

    public string? Sheet => name;

    // The library asks for Windows-1252 by number.
    static Worksheet() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By its first bytes, whatever the file is called: a zip, or the container of .xls and of encrypted workbooks.</summary>
    public static bool IsWorkbook(Stream stream) => TextDecoding.Head(stream, 4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public static long UnpackedSize(Stream stream) => Guarded(() =>
    {
        if (TextDecoding.Head(stream, 1)[0] != 0x50)
        {
            throw new InputException(Fault.InvalidFile, "it is an .xls or an encrypted workbook. Save it as a plain .xlsx or .csv.");
        }

        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => entry.Length);
    });

    /// <summary>Visible sheets first.</summary>
    public static ITable[] All(Stream stream) => Guarded<ITable[]>(() =>
    {
        using IExcelDataReader reader = Open(stream);
        List<(Worksheet Sheet, bool Hidden)> sheets = [];
        for (int sheet = 0; sheet < reader.ResultsCount; sheet++, reader.NextResult())
        {
            sheets.Add((new Worksheet(stream, sheet, reader.Name), reader.VisibleState != "visible"));
        }

        return [.. sheets.OrderBy(each => each.Hidden).Select(each => each.Sheet)];
    });

    public IEnumerable<TableRow> Rows()
    {
        var valueless = _valueless ??= Guarded(() => ValuelessCells.Find(stream, name));
        using IExcelDataReader reader = Guarded(() => Open(stream));
        for (int sheet = 0; sheet < index; sheet++)
        {
            Guarded(reader.NextResult);
        }

        // A cell merged downward keeps its value only at the top, but means it for every row.
        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(merge => merge.FromRow + 1);
        Dictionary<int, (Cell Cell, int LastRow)> merged = [];
        for (int number = 1; Guarded(reader.Read); number++)
        {
            var cells = new Cell[reader.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = merged.TryGetValue(column, out var above) && number <= above.LastRow ? above.Cell
                    : ToCell(reader.GetValue(column) ?? (valueless.TryGetValue((number, column), out string? shown) ? shown : null));
            }

            foreach (CellRange merge in merges[number].Where(merge => merge.FromColumn < cells.Length))
            {
                merged[merge.FromColumn] = (cells[merge.FromColumn], merge.ToRow + 1);
            }

            yield return new TableRow(number, cells);
        }
    }

    private static IExcelDataReader Open(Stream stream)
    {
        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static Cell ToCell(object? value) => value switch
    {
        double number => new Cell(number.ToString("R", CultureInfo.InvariantCulture), IsNumber: true),

        // Excel makes a date of 4.5 where dates have dots; this text is refused as a number, and says why.
        DateTime date => new Cell($"the date {date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}"),
        TimeSpan time => new Cell($"the time {time}"),
        _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>The library lets exceptions of many kinds out of a damaged file.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(Fault.InvalidFile,
                $"it cannot be read as an Excel workbook ({error.Message.TrimEnd('.')}). Save it again as .xlsx or .csv.");
        }
    }
}
