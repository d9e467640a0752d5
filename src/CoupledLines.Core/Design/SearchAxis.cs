using CoupledLines.Units;

namespace CoupledLines.Design;

/// <summary>
/// A size on a scale along which results run nearly straight: its logarithm, turning linear for a gap between two planes.
/// </summary>
internal sealed class SearchAxis
{
    private readonly Unknown _unknown;
    private readonly Bound _low, _high;
    private readonly double? _decayLength;

    public SearchAxis(SearchSpace space, Unknown unknown)
    {
        CrossSection stack = space.Stack.WithDefaults();
        (_unknown, (_low, _high)) = (unknown, space.Range(unknown));
        _decayLength = unknown == Unknown.Gap && stack is { Structure: LineStructure.Stripline, Model: Model.FieldSolver }
            ? (stack.Height + stack.Thickness + stack.CoverHeight) / Math.PI
            : null;
        (Low, High) = (Place(_low.Value), Place(_high.Value));
    }

    public double Low { get; }

    public double High { get; }

    public double Place(double size) => _decayLength is { } length ? Math.Log(Math.Exp(size / length) - 1) : Math.Log(size);

    public double Size(double x) => x <= Low ? _low.Value : x >= High ? _high.Value
        : _decayLength is { } length ? length * Math.Log(1 + Math.Exp(x)) : Math.Exp(x);

    public string? LimitAt(CoupledLineParameters row)
    {
        double size = _unknown == Unknown.Gap ? row.Gap : row.Width;
        return size == _low.Value || size == _high.Value
            ? $"{(size == _low.Value ? _low : _high).Reason}, {Dimension.Length.Format(size)}"
            : null;
    }
}
