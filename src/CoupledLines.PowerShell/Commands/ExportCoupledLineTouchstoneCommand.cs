using CoupledLines.Formats.Simulators;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "CoupledLineTouchstone", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCoupledLineTouchstoneCommand : ExportCommand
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

    private protected override void Begin()
    {
        _target = this.Target();
        if (Version[0] == '1' && !_target.EndsWith(".s4p", StringComparison.OrdinalIgnoreCase))
        {
            WriteWarning("A version 1 file tells its number of ports only by its extension, so other programs will want it named .s4p.");
        }
    }

    // A file that silently lacked some of its rows would be a wrong model, so a bad row ends the export.
    private protected override void Process() =>
        Attempt(() => InputRows.ToList().ForEach(row => _file.Add(PipedRow.Of(row))), terminating: true);

    private protected override void End()
    {
        _file.RequireRows();
        this.Save(_target, writer => _file.WriteTo(
            writer, Version[0] == '2', Arguments.Choice<TouchstoneFormat>(nameof(Format)) ?? default,
            Arguments.Choice<PortOrder>(nameof(PortOrder)) ?? default));
    }
}
