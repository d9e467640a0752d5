using System.Collections;
using CoupledLines.Boards;
using CoupledLines.Design;
using CoupledLines.Formats.KiCad;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "KiCadImpedance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(NetClassImpedance))]
public sealed class MeasureKiCadImpedanceCommand : KiCadCommand
{
    private ClassRequest _request = null!;

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(NetClassCompleter))]
    public string[]? NetClass { get; set; }

    [Parameter]
    public IDictionary? Target { get; set; }

    [Parameter]
    public IDictionary? TrackTarget { get; set; }

    [Parameter]
    public object? Within { get; set; }

    private protected override BoardDetail ReadDepth => BoardDetail.Rules;

    private protected override void ReadArguments() => _request = new ClassRequest(
        NetClass,
        ReadTargets(nameof(Target), Target, "@{ USB = 90 }"),
        ReadTargets(nameof(TrackTarget), TrackTarget, "@{ RF = 50 }"),
        Arguments.Within(Measure.ZDiff.Dimension));

    private protected override void Use(Board board)
    {
        var check = new ClassCheck(board, new SignalLayers(board, Layer, Plane, withFilled: false), _request);
        for (int done = 0; done < check.Rules.Count; done++)
        {
            Attempt(() => Emit(check.Measure(check.Rules[done], Arguments.Caveat, Cancellation)));
            Progress(done + 1, check.Rules.Count);
        }
    }

    private ClassTarget[] ReadTargets(string parameter, IDictionary? table, string example)
    {
        ClassTarget Read((string Key, object? Value) entry)
        {
            Measure range = Measure.ZDiff with { Name = $"{parameter} {entry.Key}" };
            double? ohms = Arguments.Read(range.Name, Arguments.Single(range.Name, entry.Value), range.Dimension);
            return new ClassTarget(entry.Key, range.Check(
                ohms ?? throw new InputException(Fault.MissingValue, $"{range.Name} is empty. Give it in ohms.")));
        }

        return table is { Count: 0 }
            ? throw new InputException(
                Fault.MissingValue, $"{parameter} is empty, so nothing would be checked. Give one such as {example}.")
            : [.. (table?.Entries() ?? []).Select(Read)];
    }
}
