using System.Collections;
using CoupledLines.Design;
using CoupledLines.Formats.KiCad;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "KiCadImpedance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(NetClassImpedance))]
public sealed class MeasureKiCadImpedanceCommand : KiCadCommand
{
    [Parameter]
    [SupportsWildcards]
    public string[]? NetClass { get; set; }

    [Parameter]
    public IDictionary? Target { get; set; }

    [Parameter]
    public object? Within { get; set; }

    private protected override void Use(string path, Board board, List<StackupLayer> layers)
    {
        (string, double)[] targets = Target is { Count: 0 }
            ? throw new InputException(Fault.MissingValue, "Target is empty, so nothing would be checked. Give one such as @{ USB = 90 }.")
            : [.. (Target?.Entries() ?? []).Select(ReadTarget)];
        Allowance within = Arguments.Within(Measure.ZDiff.Dimension);
        List<NetClass> classes = ClassesOf(path, board);
        BoardCheck check = In(path, () => new BoardCheck(classes, NetClass, targets, within));
        foreach (NetClass netClass in check.Classes)
        {
            layers.ForEach(layer => Attempt(() => Emit(check.Measure(netClass, layer, Arguments.Caveat, Cancellation))));
        }
    }

    private static List<NetClass> ClassesOf(string path, Board board)
    {
        if (In(path, () => Formats.KiCad.NetClass.InBoard(board.Root)) is { Count: > 0 } inBoard)
        {
            return inBoard;
        }

        string project = System.IO.Path.ChangeExtension(path, ".kicad_pro");
        using FileStream file = File.Exists(project) ? Paths.OpenRead(project) : throw new InputException(Fault.NotFound,
            $"The project '{project}' does not exist. From KiCad 6 on it holds the net classes, so keep it beside the board.");
        return In(project, () => Formats.KiCad.NetClass.InProject(file));
    }

    private (string, double) ReadTarget((string Key, object? Value) entry)
    {
        Measure range = Measure.ZDiff with { Name = $"Target {entry.Key}" };
        return (entry.Key, range.Check(Arguments.Read(range.Name, Arguments.Single(range.Name, entry.Value), range.Dimension)
            ?? throw new InputException(Fault.MissingValue, $"{range.Name} is empty. Give its ZDiff in ohms.")));
    }
}
