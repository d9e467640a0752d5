using System.Text.RegularExpressions;
using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.Formats.Tables;

/// <summary>A design, or the reason why its row gave none.</summary>
internal readonly record struct DesignRow(CoupledLineDesign? Design, InputException? Error);

/// <summary>
/// Reads a list of cross-sections from a CSV, TSV or Excel file. It streams the rows, after one pass for the file's habits.
/// </summary>
internal sealed class DesignList
{
    private static readonly string[] Totals = ["total", "totals", "subtotal", "grandtotal", "sum", "average", "mean"];

    private readonly Header _header;
    private readonly List<Heading> _columns;
    private readonly string _source;
    private readonly int _lastHeaderRow;
    private readonly bool _decimalComma, _dotMayGroup, _evenRows;

    private DesignList(Header header, string source, bool cultureHasDecimalComma, string? caveats, CancellationToken cancellation)
    {
        (_header, _source, _columns, _lastHeaderRow) = (header, source, header.Used(), header.Row.Number);
        if (Body().FirstOrDefault() is { } first && Header.TakeUnits(first, _columns))
        {
            _lastHeaderRow = first.Number;
        }

        var habits = new Habits(header, _columns);
        foreach (TableRow row in Body())
        {
            cancellation.ThrowIfCancellationRequested();
            habits.Learn(row);
        }

        if (habits.Rows == 0)
        {
            throw new InputException(Fault.InvalidFile, $"there are no designs below the header in row {header.Row.Number}.");
        }

        _decimalComma = habits.DecimalComma || cultureHasDecimalComma;
        _dotMayGroup = habits.DecimalComma && !habits.DecimalDot;
        _evenRows = habits.EvenRows;
        string[] unused = [.. header.Unused(_columns).Select(heading => $"'{heading.Text}'"),
            .. habits.Unheaded.Select(column => $"column {Heading.Letters(column)}")];
        Warning = Caveats.Join(
        [
            caveats,
            habits.GarbledNames ? $"The names in {source} look garbled; save it as UTF-8." : null,
            unused.Length > 0 ? $"These columns of {source} were not used: {string.Join(", ", unused)}." : null,
            habits.BareLengths.Count > 0
                && (habits.Imperial || Regex.IsMatch(header.Title, @"\b(mils?|thou|inch|inches)\b", RegexOptions.IgnoreCase))
                ? Caveats.BareLengths($"{string.Join(", ", habits.BareLengths)} in {source}")
                : null,
        ]);
    }

    /// <summary>What holds for every row.</summary>
    public string? Warning { get; }

    /// <param name="name">The file's, for messages.</param>
    /// <param name="sheet">By default, the first that has a header.</param>
    public static DesignList Open(
        Stream stream, string name, bool cultureHasDecimalComma, string? sheet = null, CancellationToken cancellation = default)
    {
        try
        {
            Header[] headers = TableFile.Headers(stream, sheet);
            string? read = headers[0].Table.Sheet, others = string.Join(", ", headers.Skip(1).Select(other => $"'{other.Table.Sheet}'"));
            string? caveat = headers.Length > 1 ? $"Only sheet '{read}' of {name} was read; give -Worksheet for {others}." : null;
            return new DesignList(headers[0], read is null ? name : $"{name}, sheet '{read}'", cultureHasDecimalComma, caveat, cancellation);
        }
        catch (InputException error)
        {
            throw error.At(name);
        }
    }

    public IEnumerable<DesignRow> Rows() => Body().Select(row =>
    {
        try
        {
            return new DesignRow(Read(row), null);
        }
        catch (InputException error)
        {
            return new DesignRow(null, error);
        }
    });

    /// <summary>The rows below the header, without blank ones, comments and repeats of the header.</summary>
    private IEnumerable<TableRow> Body() => _header.Table.Rows().Where(row =>
        row.Number > _lastHeaderRow && !row.IsBlank
        && !IsComment(row)
        && !_columns.TrueForAll(heading => row[heading.Column].Text == _header.Row[heading.Column].Text));

    private CoupledLineDesign Read(TableRow row)
    {
        Heading? at = null;
        try
        {
            if (Totals.Contains(Heading.Key(Array.Find(row.Cells, cell => !cell.IsBlank).Text)))
            {
                throw new InputException(Fault.InvalidRow, "it is a total, not a design. Remove it, or give it another name.");
            }

            int headed = _header.Row.Cells.Length;
            if (row.Cells.Length > headed && (!_evenRows || row.Cells.Skip(headed).Any(cell => !cell.IsBlank)))
            {
                throw new InputException(Fault.InvalidRow,
                    $"it has {row.Cells.Length} cells under {headed} headings. Put a decimal comma, or text that holds the " +
                    "delimiter, in quotes.");
            }

            var draft = new SectionDraft();
            foreach (Heading heading in _columns)
            {
                Enter(draft, at = heading, row[heading.Column]);
            }

            // What goes wrong from here on lies between two columns, and the spacing's is the one to look at.
            at = _columns.Find(heading => heading.Field == SectionField.Separation && !row[heading.Column].IsBlank)
                ?? _columns.Find(IsSpacing);
            if (at is not null && (draft[SectionField.Gap] ?? draft[SectionField.Separation]) is null)
            {
                throw Empty(at);
            }

            at = draft[SectionField.Find(nameof(CrossSection.Etch))!] >= draft[SectionField.Width]
                ? _columns.Find(heading => heading.Input == nameof(CrossSection.Etch))
                : at;
            Heading? cut = _columns.Find(heading => heading.Field is not null && heading.Column >= row.Cells.Length);
            return new CoupledLineDesign(draft, cut is null ? Warning
                : Caveats.Join(Warning, $"Row {row.Number} of {_source} ends before {cut.Place}, which was taken as not given."));
        }
        catch (InputException error)
        {
            throw error.At($"{_source}, row {row.Number}{(at is null ? "" : ", " + at.Place)}");
        }
    }

    /// <summary>A name may begin with # too, and so do Excel's errors.</summary>
    private static bool IsComment(TableRow row) => row[0].Text is ['#' or '`', ..] && !Regex.IsMatch(row[0].Text, @"^#([A-Z/0]+[!?]|N/A)$")
        && !row.Cells.Skip(1).Any(cell => cell.Text is [(>= '0' and <= '9') or '#', ..]);

    private static bool IsSpacing(Heading heading) => heading.Field == SectionField.Gap || heading.Field == SectionField.Separation;

    private static InputException Empty(Heading heading) => new(Fault.MissingValue, $"the cell is empty, but {heading.Input} is required.");

    private void Enter(SectionDraft draft, Heading heading, Cell cell)
    {
        switch (heading)
        {
            case { Input: nameof(CrossSection.Name) }:
                draft.Name = cell.IsBlank ? null : cell.Text;
                break;
            case { Input: nameof(CrossSection.Structure) }:
                draft.Structure = Choice.Read<LineStructure>(heading.Input, cell.Plain.TrimEnd('.')) ?? default;
                break;
            case { Input: nameof(CrossSection.Model) }:
                draft.Model = Choice.Read<Model>(heading.Input, cell.Plain.TrimEnd('.')) ?? default;
                break;
            case { Field: { } field }:
                string text = cell.Plain;
                if (_dotMayGroup && !cell.IsNumber && NumberReader.MayBeThousands(text, '.'))
                {
                    throw new InputException(Fault.AmbiguousNumber,
                        $"{field.Name} '{text}' is ambiguous: the file has decimal commas, so the dot may mark thousands. Write it with " +
                        "a comma, or with no mark.");
                }

                draft[field] = NumberReader.Read(field.Name, text, field.Dimension, _decimalComma, heading.Unit) is { } reading
                    ? field.Check(reading.Value)
                    : field == SectionField.Width || field == SectionField.Height || field == SectionField.Permittivity
                        ? throw Empty(heading)
                        : null;
                break;
        }
    }
}
