using Peaks = CoupledLines.CoupledLineCrosstalk;

namespace CoupledLines.Formats.Report;

/// <summary>Crosstalk peaks, against separation where there are several.</summary>
internal sealed class CrosstalkPart() : CasesPart("Crosstalk")
{
    private static readonly Column[]
        Shares = [Column.Percent(nameof(Peaks.NearEndShare)) with { Label = "Near end" },
            Column.Percent(nameof(Peaks.FarEndShare)) with { Label = "Far end" }],
        Voltages = [new(nameof(Peaks.NearEndPeak), "mV", 1e3) { Label = "Near end" },
            new(nameof(Peaks.FarEndPeak), "mV", 1e3) { Label = "Far end" }];

    public override IReadOnlyList<string> Columns { get; } = [.. DriveColumns, .. Shares.Concat(Voltages).Select(column => column.Name)];

    public override Column[] Headline(Page page) => Shares;

    protected override Column[] Settings(Page page, IReadOnlyList<Row> rows) => DriveSettings(page, rows);

    protected override Column Across(Page page, IReadOnlyList<Row> rows) => page.Length(nameof(Peaks.Separation));

    protected override Column[] Values(Page page, IReadOnlyList<Row> rows) => [page.Length(nameof(Peaks.Gap)), .. Voltages, .. Shares];

    protected override void Charts(Page page, Row[] rows, Column across)
    {
        Plot(page, rows, across, "Crosstalk peaks", "Voltage", Voltages);
        Plot(page, rows, across, "Crosstalk shares", "Share", Shares, "Each peak's magnitude over the launched step.");
    }
}
