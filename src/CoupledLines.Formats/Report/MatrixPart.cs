using Element = CoupledLines.CoupledLineMatrixElement;

namespace CoupledLines.Formats.Report;

/// <summary>The elements of L and C matrices.</summary>
internal sealed class MatrixPart : ReportPart
{
    public override IReadOnlyList<string> Columns { get; } =
        [nameof(Element.Row), nameof(Element.Column), nameof(Element.C), nameof(Element.L)];

    public override bool PerDesign => false;

    public override void Overview(Page page, IReadOnlyList<Row> rows)
    {
        page.Section("L and C matrices");
        page.Table(
            rows,
            [Column.Words(nameof(Element.Name)), new(nameof(Element.Row), Digits: 1), new(nameof(Element.Column), Digits: 1),
                Column.Capacitance(nameof(Element.C)), Column.Inductance(nameof(Element.L))],
            mostRows: 2048);
    }
}
