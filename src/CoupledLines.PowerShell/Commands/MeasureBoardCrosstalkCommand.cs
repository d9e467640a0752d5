using CoupledLines.Boards;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "BoardCrosstalk", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BoardCrosstalk))]
public sealed class MeasureBoardCrosstalkCommand : BoardScanCommand
{
    private double _riseTime, _budget;

    [Parameter]
    public object? Budget { get; set; }

    [Parameter]
    public SwitchParameter Total { get; set; }

    private protected override void ReadArguments()
    {
        _riseTime = ReadRiseTime();
        _budget = Arguments.Number(CrosstalkScan.Budgets) ?? CrosstalkScan.DefaultBudget;
    }

    private protected override void Use(Board board)
    {
        CrosstalkScan scan = new(board, Filter, Cancellation)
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
