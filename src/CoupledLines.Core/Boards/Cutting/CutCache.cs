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
    private readonly ConcurrentDictionary<Cut, Lazy<LineMatrices>> _solved = new(new SameCopper());

    public int Count => _solved.Count;

    public static bool AreEqual(Cut? a, Cut? b) => a is null || b is null ? a == b : a.Copper.SequenceEqual(b.Copper);

    public LineMatrices Solve(Cut cut) => _solved.GetOrAdd(
        cut, _ => new Lazy<LineMatrices>(() => CutSolver.Solve(cut, CutAccuracy.Scan, cancellation))).Value;

    private sealed class SameCopper : IEqualityComparer<Cut>
    {
        public bool Equals(Cut? x, Cut? y) => AreEqual(x, y);

        public int GetHashCode(Cut cut) => cut.Copper.Aggregate(0, (hash, piece) => hash * 31 + piece.GetHashCode());
    }
}
