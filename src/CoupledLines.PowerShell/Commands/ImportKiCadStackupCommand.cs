using CoupledLines.Formats.KiCad;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "KiCadStackup", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(StackupLayer))]
public sealed class ImportKiCadStackupCommand : KiCadCommand
{
    private protected override void Use(string path, Board board, List<StackupLayer> layers) => layers.ForEach(Emit);
}
