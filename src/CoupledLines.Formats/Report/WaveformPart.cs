using Sample = CoupledLines.CoupledLineWaveform;

namespace CoupledLines.Formats.Report;

/// <summary>The four ports against time.</summary>
internal sealed class WaveformPart() : CasesPart("Waveforms")
{
    private static readonly Column[]
        Aggressor = [new(nameof(Sample.Input), "V"), new(nameof(Sample.Through), "V")],
        Victim = [new(nameof(Sample.NearEnd), "mV", 1e3), new(nameof(Sample.FarEnd), "mV", 1e3)];

    public override IReadOnlyList<string> Columns { get; } =
        [nameof(Sample.Time), .. DriveColumns, .. Aggressor.Concat(Victim).Select(column => column.Name)];

    protected override Column[] Settings(Page page, IReadOnlyList<Row> rows) =>
        [page.Length(nameof(Sample.Gap)), .. DriveSettings(page, rows)];

    protected override Column Across(Page page, IReadOnlyList<Row> rows) => Column.Prefixed(nameof(Sample.Time), "s", rows);

    protected override Column[] Values(Page page, IReadOnlyList<Row> rows) =>
        [.. Aggressor.Concat(Victim).Select(column => column.ToResolutionOf(rows))];

    protected override void Charts(Page page, Row[] rows, Column across)
    {
        Plot(page, rows, across, "Aggressor waveforms", "Voltage", Aggressor);
        Plot(page, rows, across, "Victim waveforms", "Voltage", Victim);
    }
}
