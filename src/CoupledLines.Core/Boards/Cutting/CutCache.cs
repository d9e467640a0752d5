using System.Collections.Concurrent;
using CoupledLines.Field;
using CoupledLines.Geometry;
using CoupledLines.Models;

namespace CoupledLines.Boards;

/// <summary>
/// Solves each distinct cut of one stack-up once. A result depends on the cut alone, and not on which core or track
/// asked first.
/// </summary>
internal sealed class CutCache(CancellationToken cancellation)
{
    private static readonly CutAccuracy Rough = CutAccuracy.Scan with { Growth = 1.2 };

    private readonly ConcurrentDictionary<Cut, Lazy<LineMatrices>> _solved = new(new SameCopper());
    private readonly ConcurrentDictionary<Cut, Lazy<LineMatrices>> _roughlySolved = new(new SameCopper());

    public int Count => _solved.Count + _roughlySolved.Count;

    public static bool AreEqual(Cut? a, Cut? b) => a is null || b is null ? a == b : a.Copper.SequenceEqual(b.Copper);

    /// <param name="roughly">In half the time, to about 0.2 % as a rule and 1 % at worst.</param>
    public LineMatrices Solve(Cut cut, bool roughly = false)
    {
        LineMatrices Work() => CutSolver.Solve(cut, roughly ? Rough : CutAccuracy.Scan, cancellation);
        return (roughly ? _roughlySolved : _solved).GetOrAdd(cut, _ => new Lazy<LineMatrices>(Work)).Value;
    }

    private sealed class SameCopper : IEqualityComparer<Cut>
    {
        public bool Equals(Cut? x, Cut? y) => AreEqual(x, y);

        public int GetHashCode(Cut cut) => cut.Copper.Aggregate(0, (hash, piece) => hash * 31 + piece.GetHashCode());
    }
}
