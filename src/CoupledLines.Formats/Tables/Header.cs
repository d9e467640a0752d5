using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.Formats.Tables;

/// <summary>The row that names a table's columns, with whatever stands above it.</summary>
internal sealed class Header
{
    public const int RowsSearched = 50;

    private static readonly string[] MilColumns = ["widthmil", "gapmil", "separationmil"];

    private readonly List<Heading> _all;

    private Header(ITable table, TableRow row, List<Heading> headings, string title) =>
        (Table, Row, _all, Title) = (table, row, headings, title);

    public ITable Table { get; }

    public TableRow Row { get; }

    /// <summary>The text of the rows above.</summary>
    public string Title { get; }

    /// <summary>How many columns are numeric inputs.</summary>
    public int Score => _all.Count(heading => heading.Field is not null);

    /// <summary>The row near the top that names the most inputs, if any names two.</summary>
    public static Header? Find(ITable table)
    {
        Header? best = null;
        string above = "";
        try
        {
            foreach (TableRow row in table.Rows().Take(100 * RowsSearched).Where(row => !row.IsBlank).Take(RowsSearched))
            {
                if (best is not null && row.Cells.Count(cell => cell.Text.Length > 0 && char.IsDigit(cell.Text[0])) >= 2)
                {
                    break;
                }

                var header =
                    new Header(table, row, [.. row.Cells.Take(1000).Select((cell, column) => Heading.Read(column, cell.Text))], above);
                best = header.Score > (best?.Score ?? 1) ? header : best;
                above += " " + string.Join(" ", row.Cells.Select(cell => cell.Text));
            }
        }
        catch (InputException) when (table.Sheet is null)
        {
            // A wrong delimiter can make quotes look unbalanced. Under the right one, reading the rows reports it.
        }

        return best;
    }

    /// <summary>The headings to read, one an input.</summary>
    public List<Heading> Used()
    {
        List<Heading> used = [];
        foreach (IGrouping<string?, Heading> rivals in _all.Where(heading => heading.Input is not null).GroupBy(heading => heading.Input))
        {
            // Exported rows repeat their lengths in mil, and a list may well have both a name and an id.
            Heading[] claims = [.. rivals.OrderBy(heading =>
                Heading.Key(heading.Text) == Heading.Key(rivals.Key!) ? 0 : MilColumns.Contains(Heading.Key(heading.Text)) ? 2 : 1)];
            if (claims[0].Field is not null && claims.Skip(1).FirstOrDefault(other => !IsExportedMil(other, claims[0])) is { } twin)
            {
                throw new InputException(Fault.ConflictingValues,
                    $"row {Row.Number}: {claims[0].Place} and {twin.Place} both give {rivals.Key}. Remove or rename one.");
            }

            if (claims[0] is { Field: { } field, Unit.Length: > 0 } heading && field.Dimension.Scale(heading.Unit) is null)
            {
                throw new InputException(Fault.UnknownUnit,
                    $"row {Row.Number}, {heading.Place}: '{heading.Unit}' is not a unit of {field.Name}, which takes " +
                    $"{field.Dimension.Accepted}.");
            }

            used.Add(claims[0]);
        }

        return used;
    }

    /// <summary>The headings that are neither read nor results of this module's own.</summary>
    public IEnumerable<Heading> Unused(List<Heading> used)
    {
        var present = new HashSet<string>(_all.Select(heading => Heading.Key(heading.Text)));
        var results = new HashSet<string>(typeof(StackRow).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(StackRow)))
            .Select(type => (Type: type, Columns: type.GetProperties().Select(property => Heading.Key(property.Name)).ToArray()))
            .Where(row => row.Type == typeof(CoupledLineParameters) || row.Columns.All(present.Contains))
            .SelectMany(row => row.Columns));
        return _all.Where(heading => heading.Text.Length > 0 && !used.Exists(other => other.Column == heading.Column)
            && (!results.Contains(Heading.Key(heading.Text)) || Heading.Key(heading.Text) is "name" or "structure" or "model"));
    }

    /// <summary>Whether a row holds the columns' units and nothing else; if so the headings take them.</summary>
    public static bool TakeUnits(TableRow row, List<Heading> used)
    {
        string UnitOf(Heading heading) => row[heading.Column].Text.Trim('(', ')', '[', ']', '-');
        Heading[] named = [.. used.Where(heading => heading.Field is not null && UnitOf(heading).Length > 0)];
        if (named.Length == 0 || named.Any(heading => heading.Field!.Dimension.Scale(UnitOf(heading)) is null))
        {
            return false;
        }

        Array.ForEach(named, heading => used[used.IndexOf(heading)] = heading with { Unit = UnitOf(heading) });
        return true;
    }

    private static bool IsExportedMil(Heading heading, Heading main) =>
        MilColumns.Contains(Heading.Key(heading.Text)) && heading.Text.All(char.IsLetter) && main.Unit.Length == 0
        && main.Field!.Dimension == Dimension.Length && SectionField.Find(Heading.Key(main.Text)) is not null;
}
