using CoupledLines.Units;

namespace CoupledLines.Formats.Report;

/// <summary>Rows that run along one column, in cases that differ in model or in how the line is driven: a subsection a case.</summary>
internal abstract class CasesPart(string title) : ReportPart
{
    private const int MostCases = 12;

    protected static readonly string[] DriveColumns =
        [nameof(StepRow.Length), nameof(StepRow.RiseTime), nameof(StepRow.Amplitude), nameof(StepRow.SourceResistance),
            nameof(StepRow.Termination)];

    public sealed override void Write(Page page, IReadOnlyList<Row> rows)
    {
        Column[] settings = Settings(page, rows);
        string along = Across(page, rows).Name;
        Row[][] cases =
        [
            .. rows.GroupBy(row => (row.Section.Model, row.Text(nameof(StepRow.Lossless)),
                string.Join(" ", settings.Select(setting => row.Text(setting.Name)))))
                .Select(group => Along(group, along)),
        ];
        if (cases.Length > 1 && Array.TrueForAll(cases, points => points.Length < FewestCharted))
        {
            page.Subsection(title);
            page.Table(rows, [Column.Words(nameof(StackRow.Model)), .. settings, Across(page, rows), .. Values(page, rows)]);
            return;
        }

        foreach (Row[] points in cases.Take(MostCases))
        {
            Column across = Across(page, points);
            string lossless = points[0].Text(nameof(StepRow.Lossless)) == bool.TrueString ? ", lossless" : "";
            page.Subsection($"{title}: {ModelName(points[0].Section.Model)}{lossless}");
            page.Note(string.Join(" · ", settings.Select(setting => $"{setting.Label} {setting.WithUnit(points[0][setting.Name])}")));
            if (points.Length >= FewestCharted)
            {
                page.Grid(() => Charts(page, points, across));
            }

            page.Table(points, [across, .. Values(page, points)], mostRows: 50);
        }

        if (cases.Length > MostCases)
        {
            page.Note($"Only the first {MostCases} of {Figures.Count(cases.Length)} such cases are shown.");
        }
    }

    /// <summary>What stays the same within a case.</summary>
    protected abstract Column[] Settings(Page page, IReadOnlyList<Row> rows);

    protected abstract Column Across(Page page, IReadOnlyList<Row> rows);

    protected abstract Column[] Values(Page page, IReadOnlyList<Row> rows);

    protected abstract void Charts(Page page, Row[] rows, Column across);

    protected static Column[] DriveSettings(Page page, IReadOnlyList<Row> rows) =>
    [
        page.Length(nameof(StepRow.Length)), Column.Prefixed(nameof(StepRow.RiseTime), "s", rows), new(nameof(StepRow.Amplitude), "V"),
        Column.Ohms(nameof(StepRow.SourceResistance)), Column.Ohms(nameof(StepRow.Termination)),
    ];

    /// <summary>A chart of curves that share a unit.</summary>
    protected static void Plot(Page page, Row[] rows, Column across, string title, string quantity, Column[] curves, string? caption = null,
        double depth = double.MaxValue)
    {
        var chart = new Chart(title.ToLowerInvariant().Replace(' ', '-'), title, across.AxisTitle, $"{quantity} ({curves[0].Unit})",
            SpansDecades(rows, across));
        double floor = curves.Max(curve => rows.Max(curve.Of)) - depth;
        for (int curve = 0; curve < curves.Length; curve++)
        {
            chart.Line(curves[curve].Label, rows, across, curves[curve], curve, floor: floor);
        }

        bool cut = curves.Any(curve => rows.Any(row => curve.Of(row) < floor));
        page.Figure(chart, Caveats.Join(caption, cut ? $"Values under {Figures.Of(floor, 3)} {curves[0].Unit} are drawn at it." : null));
    }
}
