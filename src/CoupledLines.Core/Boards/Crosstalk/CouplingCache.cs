using System.Collections.Concurrent;
using CoupledLines.Field;
using CoupledLines.Geometry;
using CoupledLines.Models;

namespace CoupledLines.Boards;

/// <summary>Solves each distinct cut once, on the coarsest mesh that is good enough for what it stands for.</summary>
internal sealed class CouplingCache(CancellationToken cancellation)
{
    // On real boards these meshes take 0.35 and 0.6 of the time of a scan's, and err by about Error and a third of it.
    private static readonly CutAccuracy Coarse = new(2, 0.03, IsQuick: true), Medium = new(1.3, 0.01, IsQuick: true);

    private readonly ConcurrentDictionary<Key, Lazy<LineMatrices>> _solved = [];

    public int Count => _solved.Count;

    /// <param name="rough">About its k.</param>
    /// <param name="allowed">The error in k that may be made.</param>
    public Coupling? Solve(CouplingCut cut, double rough, double allowed)
    {
        CutAccuracy mesh = allowed > Error(rough) ? Coarse : allowed > Error(rough) / 3 ? Medium : CutAccuracy.Scan;
        Lazy<LineMatrices> matrices = _solved.GetOrAdd(
            new Key(cut.Cut, mesh), key => new(() => CutSolver.Solve(key.Cut, key.Mesh, cancellation)));
        return Coupling.Between(matrices.Value, cut.Victim, cut.Aggressor);
    }

    private static double Error(double coupling) => 1e-3 + 0.05 * Math.Abs(coupling);

    private sealed record Key(Cut Cut, CutAccuracy Mesh)
    {
        public bool Equals(Key? other) => Mesh == other?.Mesh && CutCache.AreEqual(Cut, other.Cut);

        public override int GetHashCode() => Cut.Copper.Aggregate(0, (hash, piece) => hash * 31 + piece.GetHashCode());
    }
}
