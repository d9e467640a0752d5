using CoupledLines.Geometry;
using CoupledLines.Models;
using CoupledLines.Units;

namespace CoupledLines.Design;

/// <summary>Which size a search is for.</summary>
internal enum Unknown
{
    Width,
    Gap,
}

/// <summary>One end of a size's range, and what sets it.</summary>
internal readonly record struct Bound(double Value, string Reason);

/// <summary>The widths and gaps that a search may try: the user's limits, within the range in which the solver was verified.</summary>
/// <param name="Separation">Where it is given in place of a gap, it stays as the width changes.</param>
internal sealed record SearchSpace(
    CrossSection Stack, double? Separation = null, double? MinimumWidth = null, double? MinimumGap = null, double? Grid = null)
{
    public static readonly Quantity MinimumWidths = new(nameof(MinimumWidth), Dimension.Length, 0, Quantity.LargestSize);
    public static readonly Quantity MinimumGaps = MinimumWidths with { Name = nameof(MinimumGap) };
    public static readonly Quantity Grids = Quantity.Size(nameof(Grid));

    public (Bound Low, Bound High) Range(Unknown unknown)
    {
        Bound InHeights(double ratio, string which) =>
            new(ratio * Stack.Height, $"the {which} {unknown} searched ({Figures.Of(ratio)} times Height)");
        Bound[] lows = unknown == Unknown.Gap
            ? [InHeights(SolverRange.NarrowestGap, "narrowest"), new(MinimumGap ?? 0, nameof(MinimumGap))]
            : [InHeights(SolverRange.NarrowestWidth, "narrowest"), new(MinimumWidth ?? 0, nameof(MinimumWidth)),
                new(1.01 * Stack.Etch, nameof(Stack.Etch))];
        Bound low = lows.OrderBy(bound => bound.Value).Last();
        Bound high = InHeights(unknown == Unknown.Gap ? SolverRange.WidestGap : SolverRange.WidestWidth, "widest");
        if (unknown == Unknown.Width && Separation is { } separation && Range(Unknown.Gap).Low is var gap
            && separation - gap.Value < high.Value)
        {
            high = new Bound(separation - gap.Value, $"{gap.Reason} at {SectionField.Separation.Describe(separation)}");
        }

        return low.Value < high.Value ? (low, high) : throw new InputException(Fault.ConflictingValues,
            $"No {unknown} is left to search: {low.Reason} asks for at least {Dimension.Length.Format(low.Value)}, and {high.Reason} " +
            $"for at most {Dimension.Length.Format(high.Value)}.");
    }

    /// <summary>A size that is not searched for must still keep to its limit.</summary>
    public void CheckGiven(Unknown given)
    {
        (double value, double? least) = given == Unknown.Gap ? (Stack.Gap, Separation is null ? MinimumGap : null)
            : (Stack.Width, MinimumWidth);
        if (value < least)
        {
            throw new InputException(Fault.ConflictingValues,
                $"{given} {Dimension.Length.Format(value)} is under Minimum{given} {Dimension.Length.Format(least.Value)}.");
        }
    }

    /// <summary>The nearest multiple of the grid within the range.</summary>
    public double Snap(Unknown unknown, double size)
    {
        if (Grid is not { } grid)
        {
            return size;
        }

        (Bound low, Bound high) = Range(unknown);
        double first = Math.Ceiling(low.Value / grid - 1e-9), last = Math.Floor(high.Value / grid + 1e-9);
        return first <= last
            ? Figures.Tidy(grid * Math.Max(first, Math.Min(last, Math.Round(size / grid))))
            : throw new InputException(Fault.OutOfRange,
                $"{Grids.Describe(grid)} has no step in the range of {unknown}, {Dimension.Length.Format(low.Value)} to " +
                $"{Dimension.Length.Format(high.Value)}.");
    }

    public CrossSection With(double width, double gap) =>
        Separation is { } separation ? (Stack with { Width = width }).WithSeparation(separation) : Stack with { Width = width, Gap = gap };
}
