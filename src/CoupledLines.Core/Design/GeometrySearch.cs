using CoupledLines.Models;
using CoupledLines.Units;
using Pair = CoupledLines.CoupledLineParameters;

namespace CoupledLines.Design;

/// <summary>The width, the gap or both for targets. What it returns is always an analysis of the geometry found.</summary>
internal sealed class GeometrySearch(SearchSpace space, CancellationToken cancellation, string? caveats = null)
{
    // Of a target: what the search aims for, and what it promises.
    private const double Aim = 1e-5, Promise = 1e-4;

    private readonly Dictionary<(double Width, double Gap), Pair> _analyses = [];

    public int Solves => _analyses.Count;

    public Pair Find(Target target, Unknown unknown)
    {
        if (unknown == Unknown.Gap && target.Measure == Measure.Z0)
        {
            throw new InputException(
                Fault.ConflictingValues, $"{target} is that of one trace alone, which no Gap changes. Solve for Width.");
        }

        space.CheckGiven(unknown == Unknown.Gap ? Unknown.Width : Unknown.Gap);
        var axis = new SearchAxis(space, unknown);
        Pair At(double x) => unknown == Unknown.Gap ? Analyse(space.Stack.Width, axis.Size(x)) : Analyse(axis.Size(x), space.Stack.Gap);
        double Miss(double x) => Residual(target, At(x));

        Pair row = At(unknown == Unknown.Gap ? GapFor(target, axis, At) : WidthSearch(target).Find(Miss, axis.Low, axis.High));
        row = Hits(row, target) ? row : At(RootSearch.Scan(Miss, axis.Low, axis.High));
        return Hits(row, target) ? OnGrid(row, [target], unknown)
            : throw Unreachable(target, row, [axis], $"by {unknown}", [row, At(axis.Low), At(axis.High)]);
    }

    /// <summary>At each gap the width is found for one impedance; the gap is found for the coupling that the two imply.</summary>
    public Pair Find(Target one, Target other)
    {
        (Target first, Target second) = Array.IndexOf(Measure.Targets, one.Measure) < Array.IndexOf(Measure.Targets, other.Measure)
            ? (one, other)
            : (other, one);
        if ((IsOddMode(first) && IsOddMode(second)) || (first.Measure == Measure.ZEven && second.Measure == Measure.ZCommon))
        {
            throw new InputException(Fault.ConflictingValues,
                $"{first} and {second} are the same quantity, so they cannot fix both Width and Gap. Give one, or two that differ.");
        }

        SearchAxis widths = new(space, Unknown.Width), gaps = new(space, Unknown.Gap);
        bool HitsBoth(Pair found) => Hits(found, first) && Hits(found, second);

        // A thick, close pair's odd mode hardly depends on the width, so the even mode is the better one to hold by it.
        if (IsOddMode(first))
        {
            (Target even, Target rest) = second.Measure == Measure.CouplingDb ? (EvenModeOf(first, second), second) : (second, first);
            Pair quick = GapForCoupling(even, rest, gaps, Holding(even, widths, gaps, []));
            if (HitsBoth(quick))
            {
                return OnGrid(quick, [first, second], Unknown.Width, Unknown.Gap);
            }
        }

        // Where that fails the first target is held too, so that an error gives the range at the impedance asked for.
        Dictionary<double, Pair> matched = [];
        Func<double, Pair> holdingFirst = Holding(first, widths, gaps, matched);
        double SecondMiss(double y) => Hits(holdingFirst(y), second) ? 0 : second.Miss(holdingFirst(y));
        Pair row = GapForCoupling(first, second, gaps, holdingFirst);
        if (!HitsBoth(row))
        {
            Pair scanned = holdingFirst(RootSearch.Scan(SecondMiss, gaps.Low, gaps.High));
            row = HitsBoth(scanned) ? scanned : row;
        }

        if (!Hits(row, first))
        {
            throw Unreachable(first, row, [widths, gaps], $"with the coupling that {second} implies",
                [row, Analyse(widths.Size(widths.Low), row.Gap), Analyse(widths.Size(widths.High), row.Gap)]);
        }

        return Hits(row, second)
            ? OnGrid(row, [first, second], Unknown.Width, Unknown.Gap)
            : throw Unreachable(second, row, [widths, gaps], $"at {first}", [.. matched.Values.Where(each => Hits(each, first))]);
    }

    private static bool NearEnough(double miss) => Math.Abs(miss) <= Aim;

    private static double Residual(Target target, Pair row) => target.Miss(row) is var miss && NearEnough(miss) ? 0 : miss;

    private static bool IsOddMode(Target target) => target.Measure == Measure.ZDiff || target.Measure == Measure.ZOdd;

    private static bool Hits(Pair row, Target target) => Math.Abs(target.Miss(row)) <= Promise;

    private static double PerTrace(Target target, double value) =>
        value * (target.Measure == Measure.ZDiff ? 0.5 : target.Measure == Measure.ZCommon ? 2 : 1);

    private static Target EvenModeOf(Target odd, Target couplingDb)
    {
        double coupling = Decibels.ToRatio(-couplingDb.Value);
        return new Target(Measure.ZEven, PerTrace(odd, odd.Value) * (1 + coupling) / (1 - coupling));
    }

    /// <summary>Something that falls toward 0 as the gap opens, from the values of two targets.</summary>
    private static double Coupling(Target first, Target second, double firstValue, double secondValue)
    {
        double ratio = Math.Log(PerTrace(second, secondValue) / PerTrace(first, firstValue));
        return second.Measure == Measure.CouplingDb ? Decibels.ToRatio(-secondValue) : IsOddMode(second) ? -ratio : ratio;
    }

    /// <summary>The logarithm of a decaying value over the one wanted, made safe near and below zero.</summary>
    private static double Straightened(double value, double wanted)
    {
        double scale = Math.Abs(wanted) / 10 + Aim;
        return MathNet.Numerics.Trig.Asinh(value / scale) - MathNet.Numerics.Trig.Asinh(wanted / scale);
    }

    /// <summary>For a place on the gap's axis, the pair whose width meets an impedance. Each is kept in matched.</summary>
    private Func<double, Pair> Holding(Target impedance, SearchAxis widths, SearchAxis gaps, Dictionary<double, Pair> matched)
    {
        RootSearch search = WidthSearch(impedance);
        return y =>
        {
            Pair At(double x) => Analyse(widths.Size(x), gaps.Size(y));
            return matched.TryGetValue(y, out Pair? known) ? known
                : matched[y] = At(search.Find(x => Residual(impedance, At(x)), widths.Low, widths.High));
        };
    }

    /// <summary>Of the pairs that hold the first target, the one with the coupling that the two targets imply.</summary>
    private Pair GapForCoupling(Target first, Target second, SearchAxis gaps, Func<double, Pair> holdingFirst)
    {
        double wanted = Coupling(first, second, first.Value, second.Value);
        double Excess(double y)
        {
            Pair at = holdingFirst(y);
            double coupling = Coupling(first, second, first.Measure.Of(at), second.Measure.Of(at));
            return NearEnough(second.Miss(at) - (second.Measure == Measure.CouplingDb ? 0 : first.Miss(at))) ? 0
                : second.Measure == Measure.CouplingDb ? Math.Log(coupling / wanted) : Straightened(coupling, wanted);
        }

        return holdingFirst(new RootSearch(gaps.Place(space.Stack.Height), -1).Find(Excess, gaps.Low, gaps.High));
    }

    /// <summary>Impedances level off as the gap opens, so the search works on their distance from that level.</summary>
    private double GapFor(Target target, SearchAxis axis, Func<double, Pair> at)
    {
        bool coupling = target.Measure == Measure.CouplingDb;
        double level = coupling ? 0 : target.Miss(at(axis.High)), side = IsOddMode(target) ? -1 : 1;
        double Excess(double x) => NearEnough(target.Miss(at(x))) ? 0
            : coupling ? (target.Value - at(x).CouplingDb) / Decibels.PerNeper
            : Straightened(side * (target.Miss(at(x)) - level), -side * level);
        return new RootSearch(axis.Place(space.Stack.Height), -1).Find(Excess, axis.Low, axis.High);
    }

    /// <summary>Coupling peaks at a middling width; of the two widths that give one coupling, this comes to the wider.</summary>
    private RootSearch WidthSearch(Target target) =>
        target.Measure != Measure.CouplingDb ? new RootSearch(Math.Log(space.Stack.Height), -0.5)
        : space.Separation is { } separation ? new RootSearch(Math.Log(separation / 2), -0.3)
        : new RootSearch(Math.Log(3 * space.Stack.Height + space.Stack.Gap), 0.15);

    private Pair Analyse(double width, double gap) => _analyses.TryGetValue((width, gap), out Pair? known)
        ? known
        : _analyses[(width, gap)] = PairAnalysis.Of(space.With(width, gap), cancellation, caveats);

    private Pair OnGrid(Pair found, Target[] targets, params Unknown[] unknowns)
    {
        if (space.Grid is null)
        {
            return found;
        }

        Pair row = Analyse(
            unknowns.Contains(Unknown.Width) ? space.Snap(Unknown.Width, found.Width) : found.Width,
            unknowns.Contains(Unknown.Gap) ? space.Snap(Unknown.Gap, found.Gap) : found.Gap);
        return new Pair(row, Caveats.Join(
        [
            row.Warning,
            .. targets.Where(target => !Hits(row, target)).Select(target =>
                $"On the Grid, {target.Measure.Describe(target.Measure.Of(row))} misses its target by " +
                $"{Figures.Of(100 * Math.Abs(target.Measure.Of(row) / target.Value - 1), 2)} %."),
        ]));
    }

    private static InputException Unreachable(Target target, Pair closest, SearchAxis[] axes, string condition, Pair[] tried)
    {
        Measure measure = target.Measure;
        string[] limits = [.. axes.Select(axis => axis.LimitAt(closest)).OfType<string>()];
        return new InputException(Fault.UnreachableTarget,
            $"{target} cannot be reached {condition}: the reachable range is {measure.Dimension.Format(tried.Min(measure.Of))} to " +
            $"{measure.Dimension.Format(tried.Max(measure.Of))}. " +
            (limits.Length > 0
                ? $"The limit in the way is {string.Join(", and ", limits)}."
                : $"It comes closest at Width {Dimension.Length.Format(closest.Width)} and Gap {Dimension.Length.Format(closest.Gap)}, " +
                    "where it turns back or the model has a step."));
    }
}
