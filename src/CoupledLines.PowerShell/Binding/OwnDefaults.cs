using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.PowerShell.Binding;

/// <summary>
/// The defaults of a cmdlet's own inputs that follow something else. They are recorded on its rows and taken out of a
/// piped row, as those of the cross-section are, with no code in the cmdlet.
/// </summary>
internal sealed class OwnDefaults(Arguments arguments)
{
    public static readonly Follower SourceResistance =
        new(nameof(StepRow.SourceResistance), nameof(StepRow.Termination));

    public static readonly Follower Target =
        new(nameof(CoupledLineTolerance.Target), nameof(CoupledLineTolerance.Nominal));

    // ZDiff for a pair, and Z0 for one trace.
    private static readonly Follower Quantity =
        new(nameof(CoupledLineTolerance.Quantity), nameof(StackRow.SingleEnded));

    private readonly Follower[] _followers = Array.FindAll(
        [SourceResistance, Target, Quantity], follower => arguments.Parameters[follower.Name] is not null);

    private Follower[] _notGiven = [];

    /// <summary>Clears the parameters that a piped default has filled.</summary>
    public void StartRow()
    {
        foreach (Follower follower in _followers)
        {
            if (!arguments.IsTyped(follower.Name) && IsPipedDefault(arguments, follower.Name))
            {
                arguments[follower.Name] = null;
            }
        }

        _notGiven = Array.FindAll(_followers, follower => !arguments.IsGiven(follower.Name));
    }

    public static bool IsPipedDefault(Arguments arguments, string name) =>
        arguments.Defaults?[name] is { } recorded
        && (recorded.Text == Values.Text(arguments.Piped(name))
            || recorded.Is(arguments.PipedNumber(name, Dimension.Number)));

    public void Record(StackRow row)
    {
        if (_notGiven.Length > 0)
        {
            row.OtherDefaults = [.. _notGiven.Select(follower => On(row, follower)).OfType<FollowedValue>()];
        }
    }

    private static FollowedValue? On(StackRow row, Follower follower)
    {
        object? Column(string name) => row.GetType().GetProperty(name)?.GetValue(row);

        // A cmdlet may have found the value elsewhere, such as in another column, and then it is no default.
        return Column(follower.Name) switch
        {
            double value when Equals(value, Column(follower.Source)) => new(follower.Name, value, follower.Source),
            string text when text == (row.SingleEnded ? Design.Measure.Z0 : Design.Measure.ZDiff).Name =>
                new(follower.Name, text, follower.Source),
            _ => null,
        };
    }

    public sealed record Follower(string Name, string Source);
}
