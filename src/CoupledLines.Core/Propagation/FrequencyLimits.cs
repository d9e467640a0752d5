using CoupledLines.Units;
using static CoupledLines.Propagation.KirschningJansen;

namespace CoupledLines.Propagation;

/// <summary>The frequencies above which a quasi-TEM answer, or its dispersion, is doubtful.</summary>
internal static class FrequencyLimits
{
    // A higher mode begins to matter well before it propagates.
    private const double ShareOfCutOff = 0.7;

    // In GHz·mm: about where microstrip dispersion reaches 1 % of εeff.
    private const double DispersionMatters = 2;

    public static IEnumerable<(double Above, string Caveat)> Of(CrossSection section, bool dispersive)
    {
        double above = section.Thickness + (section.HasCover ? section.CoverHeight!.Value : 0), stack = section.Height + above;
        double permittivity = section.HasCover ? Math.Max(section.Permittivity, section.CoverPermittivity!.Value) : section.Permittivity;

        // Half a wave across the strip with its fringe; and half a wave between two planes, or the first TE wave of a grounded slab.
        double acrossStrip = 2 * (section.Width + 0.4 * stack) * Math.Sqrt(permittivity);
        double acrossStack = section.Structure == LineStructure.Stripline ? 2 * stack * Math.Sqrt(permittivity)
            : 4 * stack * Math.Sqrt(permittivity - 1);
        double doubtful = ShareOfCutOff * Vacuum.LightSpeed / (Math.Max(acrossStrip, acrossStack) * Dimension.MetresPerMillimetre);
        yield return (doubtful, $"Above about {Hertz(doubtful)} higher modes make a quasi-TEM answer doubtful.");

        double onset = 1e9 * DispersionMatters / stack;
        if (dispersive && section.Structure == LineStructure.EmbeddedMicrostrip)
        {
            yield return (onset, $"The dispersion of an embedded microstrip is not modelled, and may matter above about {Hertz(onset)}.");
        }

        if (dispersive && section.Structure == LineStructure.Microstrip)
        {
            double limit = 1e9 * GreatestFn / section.Height;
            yield return (limit, $"Above {Hertz(limit)} this height is outside the range of Kirschning and Jansen's dispersion model.");
            if (section.Permittivity > GreatestPermittivity
                || new[] { section.Width, section.Gap }.Any(size => Figures.Tidy(size / section.Height) is < LeastRatio or > GreatestRatio))
            {
                yield return (0, "This pair is outside the range of Kirschning and Jansen's dispersion model: Width/Height and " +
                    "Gap/Height 0.1 to 10, Permittivity to 18.");
            }

            if (section.GroundGap is not null)
            {
                yield return (onset,
                    $"The dispersion model knows no coplanar ground, and so overstates dispersion above about {Hertz(onset)}.");
            }
        }
    }

    private static string Hertz(double frequency) => Figures.Prefixed(frequency, "Hz", 3);
}
