namespace CoupledLines.Formats.Report;

/// <summary>
/// What a report makes of one kind of row. A new kind needs a subclass, and a place in <see cref="HtmlReport"/>'s list.
/// </summary>
internal abstract class ReportPart
{
    /// <summary>Fewer points than this are no sweep, and get no chart.</summary>
    protected const int FewestCharted = 3;

    /// <summary>The columns that mark a row as this part's and must each hold a number.</summary>
    public abstract IReadOnlyList<string> Columns { get; }

    /// <summary>Further columns that mark a row as this part's, and may be empty or hold text.</summary>
    public virtual IReadOnlyList<string> Marks => [];

    /// <summary>Whether its rows are meant to have a verdict, so that one with none counts as not checked.</summary>
    public virtual bool IsCheck => false;

    /// <summary>Whether its rows carry a cross-section, and so belong in a design's section.</summary>
    public virtual bool PerDesign => true;

    /// <summary>Whether its overview tells its rows' warnings, which the page then need not.</summary>
    public virtual bool ListsOwnWarnings => false;

    public virtual bool Takes(Row row) => Columns.All(row.Has) && Marks.All(row.Has);

    /// <summary>Reads what the page will need of a row, so that a bad cell costs its row and not the report.</summary>
    /// <exception cref="InputException">The row cannot be read.</exception>
    public virtual void Validate(Row row)
    {
        foreach (string column in Columns)
        {
            _ = row[column];
        }

        _ = PerDesign ? row.Section : null;
    }

    /// <summary>The row's verdict, if it has one. It is asked for once, as the row comes in.</summary>
    public virtual Verdict? Judge(Row row) => null;

    /// <summary>Writes, ahead of the designs' sections, about all of its rows together.</summary>
    public virtual void Overview(Page page, IReadOnlyList<Row> rows)
    {
    }

    /// <summary>Writes about its rows of one design: those that differ at most in spacing and model.</summary>
    public virtual void Write(Page page, IReadOnlyList<Row> rows)
    {
    }

    /// <summary>The few columns that stand for a row of this kind in the summary of several designs.</summary>
    public virtual Column[] Headline(Page page) => [];

    protected static (string Text, string Style) PassCell(bool? passes) =>
        passes switch { true => ("Pass", "text good"), false => ("FAIL", "text bad"), null => ("–", "text") };

    protected static string ModelName(Model model) => model == Model.Walker ? "Walker" : "field solver";

    /// <summary>In rising order of a column, with one row for each of its values.</summary>
    protected static Row[] Along(IEnumerable<Row> rows, string column) =>
        [.. rows.GroupBy(row => row[column]).OrderBy(group => group.Key).Select(group => group.First())];

    /// <summary>Whether points in rising order are spaced by ratio over a wide range, and so want a logarithmic axis.</summary>
    protected static bool SpansDecades(Row[] rows, Column across)
    {
        double first = across.Of(rows[0]), last = across.Of(rows[rows.Length - 1]);
        return first > 0 && last >= 30 * first && across.Of(rows[rows.Length / 2]) < last / 4;
    }
}
