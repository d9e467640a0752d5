using MathNet.Numerics.RootFinding;

namespace CoupledLines.Models;

/// <summary>
/// Between two planes the field far from a trace is the slowest mode of the layers, e^(−kx), and soon too weak for any mesh.
/// So a wide gap is drawn only as wide as <see cref="Drawn(double)"/>, and the coupling across it is carried the rest of the way by
/// that law.
/// </summary>
internal readonly struct WideGaps
{
    // Coupling is down to about 1e-8 here, and the next mode has died out.
    private const double Nepers = 18;

    private readonly double _widest, _loadedRate, _vacuumRate;

    public WideGaps(CrossSection section, double widestGap)
    {
        _widest = double.PositiveInfinity;
        double below = section.Height, above = section.Thickness + (section.CoverHeight ?? 0), fastest = Math.PI / Math.Max(below, above);
        if (section.Structure == LineStructure.Stripline && Math.Max(widestGap, section.GroundGap ?? 0) * fastest > Nepers)
        {
            _loadedRate = SlowestMode(below, section.Permittivity, above, section.CoverPermittivity!.Value, fastest);
            _vacuumRate = Math.PI / (below + above);
            _widest = Nepers / _loadedRate;
        }
    }

    public double Drawn(double gap) => Math.Min(gap, _widest);

    public CrossSection Drawn(CrossSection section) => section.GroundGap > _widest ? section with { GroundGap = _widest } : section;

    /// <summary>The share of the drawn gap's coupling that is left across the true gap.</summary>
    public (double Loaded, double Vacuum) Remaining(double gap) =>
        gap > _widest ? (Math.Exp(-_loadedRate * (gap - _widest)), Math.Exp(-_vacuumRate * (gap - _widest))) : (1, 1);

    /// <summary>The least k with ε1 cot(k h1) + ε2 cot(k h2) = 0.</summary>
    private static double SlowestMode(double h1, double e1, double h2, double e2, double fastest)
    {
        double Residual(double k) => (e1 * Math.Cos(k * h1) * Math.Sin(k * h2) + e2 * Math.Cos(k * h2) * Math.Sin(k * h1)) / (e1 + e2);
        return fastest * Brent.FindRoot(share => Residual(share * fastest), 0.49, 1 - 1e-10, accuracy: 1e-13, maxIterations: 200);
    }
}
