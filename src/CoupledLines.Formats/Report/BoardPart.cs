using Check = CoupledLines.NetClassImpedance;

namespace CoupledLines.Formats.Report;

/// <summary>A board's net classes against their targets.</summary>
internal sealed class BoardPart : ReportPart
{
    private const string Result = "Result";
    private const int MostLayers = 32;

    public override IReadOnlyList<string> Columns { get; } = [nameof(Check.TrackZ0), nameof(Check.TrackWidth), nameof(Check.ZDiff)];

    public override bool PerDesign => false;

    public override void Overview(Page page, IReadOnlyList<Row> rows)
    {
        int judged = rows.Count(row => Passes(row) is not null), failed = rows.Count(row => Passes(row) == false);

        page.Section("Impedance check");
        page.Verdict(
            judged == 0 ? "No net class has a target, so nothing was checked."
            : failed > 0 ? $"{failed} of {judged} checks fail."
            : $"All checks pass: {judged} of {judged}.",
            good: judged > 0 && failed == 0);
        Column[] columns =
        [
            Column.Words(Result), Column.Words(nameof(Check.NetClass)) with { Label = "Net class" }, Column.Words(nameof(Check.Layer)),
            Column.Ohms(nameof(Check.ZDiff)), Column.Ohms(nameof(Check.Target)), Column.Percent(nameof(Check.Deviation)) with { Digits = 2 },
            page.Length(nameof(Check.Width)), page.Length(nameof(Check.Gap)), page.Length(nameof(Check.TrackWidth)) with { Label = "Track" },
            Column.Ohms(nameof(Check.TrackZ0)), Column.Words(nameof(Check.Plane)),
        ];
        Row[] failuresFirst = [.. rows.OrderBy(row => Passes(row) switch { false => 0, true => 1, null => 2 })];
        page.Table(failuresFirst, columns, mostRows: int.MaxValue, (row, column) => column.Name == Result ? Verdict(row) : null);
        if (rows.Any(row => row.Text(nameof(Check.PlaneAssumed)) == bool.TrueString))
        {
            page.Note("Each neighbouring copper layer was taken as a plane.");
        }

        page.Subsection("Layers");
        page.Grid(() =>
        {
            foreach (var layer in failuresFirst.GroupBy(LayerOf).Take(MostLayers))
            {
                CrossSection section = layer.First().Section;
                page.Figure(
                    SectionDrawing.Of(section, page.Length("")),
                    $"{section.Name}, to scale: {section.Structure}, permittivity {Units.Figures.Of(section.Permittivity, 4)}.");
            }
        });
    }

    private static bool? Passes(Row row) => bool.TryParse(row.Text(nameof(Check.Pass)), out bool passes) ? passes : null;

    private static (string Text, string Style) Verdict(Row row) =>
        Passes(row) switch { true => ("Pass", "text good"), false => ("FAIL", "text bad"), null => ("–", "text") };

    private static CrossSection LayerOf(Row row) => row.Section.WithSpacing(default) with { Name = row.Text(nameof(Check.Layer)), Width = 0 };
}
