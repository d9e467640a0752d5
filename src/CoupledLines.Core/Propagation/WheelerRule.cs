using CoupledLines.Models;
using CoupledLines.Units;

namespace CoupledLines.Propagation;

/// <summary>
/// Wheeler's incremental-inductance rule (1942): R = (Rs/μ0) dL/dn, as every copper surface recedes by n.
/// Since L comes from the solved field, R has the crowding at corners and toward the neighbour.
/// </summary>
internal static class WheelerRule
{
    private const double StepShare = 0.02;

    // R depends only on the logarithm of so small a thickness, and below it the step would drown in the mesh's error.
    private const double ThinnestShare = 3e-3;

    /// <summary>Each mode's resistance per metre over the surface resistance.</summary>
    public static (double Even, double Odd) Factors(CrossSection section, CancellationToken cancellation)
    {
        double thickness = Math.Max(section.Thickness, ThinnestShare * Math.Min(section.Width, section.Height));
        double slope = section.Etch / 2 / thickness, footShift = Math.Sqrt(1 + slope * slope) + slope;
        double narrowest = Math.Min(Math.Min(section.Width - section.Etch, section.Gap), section.GroundGap ?? section.Gap) / footShift;
        double step = StepShare * Math.Min(Math.Min(thickness, narrowest), Math.Min(section.Height, section.CoverHeight ?? section.Height));

        PairConstants Receded(double depth)
        {
            var inVacuum = new CrossSection
            {
                Structure = section.Structure,
                Permittivity = 1,
                Width = section.Width - 2 * depth * footShift,
                Gap = section.Gap + 2 * depth * footShift,
                GroundGap = section.GroundGap + 2 * depth * footShift,
                Thickness = thickness - 2 * depth,
                Etch = 2 * slope * (thickness - 2 * depth),
                Height = section.Height + 2 * depth,
                CoverHeight = section.CoverHeight + 2 * depth,
            }.WithDefaults();
            return new FieldSolverModel(inVacuum, cancellation).Pair(Spacing.Of(inVacuum));
        }

        PairConstants inward = Receded(step), outward = Receded(-step);
        double scale = 1 / (Vacuum.Permeability * 2 * step * Dimension.MetresPerMillimetre);
        return (scale * (inward.Even.L - outward.Even.L), scale * (inward.Odd.L - outward.Odd.L));
    }
}
