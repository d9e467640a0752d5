using Response = CoupledLines.CoupledLineResponse;

namespace CoupledLines.Formats.Report;

/// <summary>Frequency responses.</summary>
internal sealed class ResponsePart() : CasesPart("Frequency response")
{
    private const double DecibelsShown = 80;

    private static readonly Column[]
        SingleEnded = [Db(nameof(Response.ThroughDb)), Db(nameof(Response.ReflectionDb)), Db(nameof(Response.NearEndDb)),
            Db(nameof(Response.FarEndDb))],
        MixedMode = [Db(nameof(Response.Sdd21Db)), Db(nameof(Response.Sdd11Db)), Db(nameof(Response.Scc21Db))],
        Impedances = [Column.Ohms(nameof(Response.ZEven)), Column.Ohms(nameof(Response.ZOdd))],
        Losses =
        [
            new(nameof(Response.ConductorLossEven), "dB/m") { Label = "Copper, even" },
            new(nameof(Response.ConductorLossOdd), "dB/m") { Label = "Copper, odd" },
            new(nameof(Response.DielectricLossEven), "dB/m") { Label = "Dielectric, even" },
            new(nameof(Response.DielectricLossOdd), "dB/m") { Label = "Dielectric, odd" },
        ];

    public override IReadOnlyList<string> Columns { get; } =
    [
        nameof(Response.Frequency), nameof(Response.Length), nameof(Response.Termination),
        .. SingleEnded.Concat(MixedMode).Concat(Impedances).Concat(Losses).Select(column => column.Name),
    ];

    protected override Column[] Settings(Page page, IReadOnlyList<Row> rows) =>
        [page.Length(nameof(Response.Gap)), page.Length(nameof(Response.Length)), Column.Ohms(nameof(Response.Termination))];

    protected override Column Across(Page page, IReadOnlyList<Row> rows) => Column.Prefixed(nameof(Response.Frequency), "Hz", rows);

    protected override Column[] Values(Page page, IReadOnlyList<Row> rows) => [.. SingleEnded, .. MixedMode, .. Impedances];

    protected override void Charts(Page page, Row[] rows, Column across)
    {
        Plot(page, rows, across, "Single-ended response", "Magnitude", SingleEnded, depth: DecibelsShown);
        Plot(page, rows, across, "Mixed-mode response", "Magnitude", MixedMode, depth: DecibelsShown);
        Plot(page, rows, across, "Mode impedances", "Impedance", Impedances);
        if (Array.Exists(Losses, loss => rows.Any(row => loss.Of(row) > 0)))
        {
            Plot(page, rows, across, "Loss", "Loss", Losses);
        }
    }

    private static Column Db(string name) => new(name, "dB") { Label = name.Substring(0, name.Length - 2) };
}
