using CoupledLines.Boards;
using CoupledLines.PowerShell.Binding;
using CoupledLines.Propagation;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "BoardCrosstalk", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BoardCrosstalk))]
public sealed class MeasureBoardCrosstalkCommand : BoardCommand
{
    private double _riseTime, _budget;

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NetCompleter))]
    public string[]? Net { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NetClassCompleter))]
    public string[]? NetClass { get; set; }

    [Parameter]
    public object? RiseTime { get; set; }

    [Parameter]
    public object? Budget { get; set; }

    [Parameter]
    public SwitchParameter Total { get; set; }

    private protected override void ReadArguments()
    {
        _riseTime = Arguments.Number(StepDrive.RiseTimes) ?? ImpedanceScan.DefaultRiseTime;
        _budget = Arguments.Number(CrosstalkScan.Budgets) ?? CrosstalkScan.DefaultBudget;
    }

    private protected override void Use(Board board)
    {
        CrosstalkScan scan = new(board, new LineFilter(Net ?? [], NetClass ?? []), Cancellation)
        {
            RiseTime = _riseTime,
            Budget = _budget,
            Total = Total,
            ArgumentCaveat = Arguments.Caveat,
        };

        // The doubts about a board hold too when it is so quiet that it has no rows.
        Warn(Caveats.Join(Arguments.Caveat, board.Caveat));
        foreach (BoardCrosstalk row in scan.Rows(done => Progress(done, scan.Victims.Count)))
        {
            Emit(row, row.Warning);
        }
    }
}
