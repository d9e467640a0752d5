namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "KiCadStackup", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(StackupLayer))]
public sealed class ImportKiCadStackupCommand : KiCadCommand;
