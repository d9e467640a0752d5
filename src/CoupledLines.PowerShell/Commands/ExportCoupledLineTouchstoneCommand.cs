using CoupledLines.Formats.Simulators;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "CoupledLineTouchstone", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCoupledLineTouchstoneCommand : ExportCommand, ITouchstoneWriter
{
    private readonly TouchstoneFile _file = new();
    private string _target = "";

    [Parameter]
    [ValidateSet("1", "1.0", "2", "2.0")]
    public string Version { get; set; } = "1";

    [Parameter]
    [ValidateSet("RI", "MA", "DB")]
    public string? Format { get; set; }

    [Parameter]
    [ValidateSet("Through12", "Through13")]
    public string? PortOrder { get; set; }

    private protected override void Begin() => _target = this.Target();

    // A file that silently lacked some of its rows would be a wrong model, so a bad row ends the export.
    private protected override void Process() =>
        Attempt(() => InputRows.ToList().ForEach(row => _file.Add(PipedRow.Of(row))), terminating: true);

    private protected override void End() => this.SaveTouchstone(_target, _file.Ports, _file.WriteTo);
}
