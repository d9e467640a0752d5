using CoupledLines.Formats.Report;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "CoupledLineReport", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCoupledLineReportCommand : ExportCommand
{
    private readonly HtmlReport _report = new();
    private string _target = "";
    private LengthUnit _unit;

    [Parameter]
    public string Title { get; set; } = "Coupled lines";

    [Parameter]
    [ValidateSet("mm", "mil")]
    public string? Unit { get; set; }

    [Parameter]
    public string? ChartDirectory { get; set; }

    private protected override void Begin() => (_target, _unit) = (this.Target(), Arguments.Choice<LengthUnit>(nameof(Unit)) ?? default);

    private protected override void Process()
    {
        foreach (PSObject row in InputRows)
        {
            Attempt(() => _report.Add(PipedRow.Of(row)));
        }
    }

    private protected override void End()
    {
        Page page = _report.Render(Title, _unit, Cancellation);
        (string Path, string Svg)[] charts = ChartDirectory is null
            ? []
            : [.. page.Charts.Select(chart =>
                (this.Writable(System.IO.Path.Combine(this.Literal(ChartDirectory), chart.FileName)), chart.Svg))];
        this.Save(_target, page.WriteTo);
        if (charts.Length > 0 && ShouldProcess(this.Literal(ChartDirectory!), "Write charts"))
        {
            Directory.CreateDirectory(this.Literal(ChartDirectory!));
            Array.ForEach(charts, chart => this.Write(chart.Path, writer => writer.Write(chart.Svg)));
        }
    }
}
