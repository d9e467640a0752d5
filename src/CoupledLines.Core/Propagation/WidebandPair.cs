using System.Numerics;
using CoupledLines.Geometry;
using CoupledLines.Models;
using CoupledLines.Units;

namespace CoupledLines.Propagation;

/// <summary>One mode at one complex frequency s, per metre: series impedance Copper + s·L, and shunt admittance s·C.</summary>
/// <param name="L">Outside the copper.</param>
/// <param name="C">Its imaginary part is the dielectric loss.</param>
internal readonly record struct ModeAt(Complex S, Complex Copper, Complex L, Complex C)
{
    public ModeAt Times(Complex inductance, Complex capacitance) => this with { L = L * inductance, C = C * capacitance };
}

/// <summary>The one description of a pair against frequency. All of its field solutions are made once, here.</summary>
internal sealed class WidebandPair
{
    private const double PermittivityStep = 1e-3;

    private readonly Mode _even, _odd;
    private readonly CopperImpedance? _copper;
    private readonly (double Above, string Caveat)[] _limits;
    private readonly string?[] _warnings;

    /// <param name="lossless">The static L and C, with no loss and no dispersion.</param>
    public WidebandPair(CrossSection section, bool lossless, CancellationToken cancellation, string? caveats = null)
    {
        Static = PairAnalysis.Of(section, cancellation, caveats);
        (section, caveats, Lossless) = (Static.Section, Static.Warning, lossless);
        (_even, _odd) = (new Mode(Static.Pair.Even), new Mode(Static.Pair.Odd));
        bool walker = section.Model == Model.Walker;
        if (!lossless)
        {
            caveats = Caveats.Join(caveats, AddDielectrics(section, cancellation));
            Dispersion = walker || section.Structure == LineStructure.Microstrip ? new KirschningJansen(Static) : null;
            if (section.Thickness > 0 && !walker)
            {
                _copper = new CopperImpedance(section);
                (_even.SkinFactor, _odd.SkinFactor) = WheelerRule.Factors(section, cancellation);
            }
            else
            {
                caveats = Caveats.Join(caveats,
                    $"{(walker ? "Walker's traces have no thickness, so they" : "Traces of zero Thickness")} are taken as perfect " +
                    "conductors, with no conductor loss.");
            }
        }

        _limits = [.. FrequencyLimits.Of(walker ? section with { Structure = default, GroundGap = null } : section, !lossless)
            .OrderBy(limit => limit.Above)];
        _warnings = new string?[_limits.Length + 1];
        _warnings[0] = caveats;
        for (int passed = 0; passed < _limits.Length; passed++)
        {
            _warnings[passed + 1] = Caveats.Join(_warnings[passed], _limits[passed].Caveat);
        }
    }

    public CoupledLineParameters Static { get; }

    public bool Lossless { get; }

    public KirschningJansen? Dispersion { get; }

    public double DcResistance => _copper?.DcResistance ?? 0;

    public string? WarningAt(double frequency) => _warnings[_limits.Count(limit => frequency > limit.Above)];

    public (ModeAt Even, ModeAt Odd) At(double frequency)
    {
        // A microhertz stands in for DC: it changes no digit, and L = X/ω keeps its limit.
        (ModeAt even, ModeAt odd) = Undispersed(new Complex(0, 2 * Math.PI * Math.Max(frequency, 1e-6)));
        (Dispersed evenBy, Dispersed oddBy) = Dispersion?.At(frequency) ?? (Dispersed.Not, Dispersed.Not);
        return (even.Times(evenBy.L, evenBy.C), odd.Times(oddBy.L, oddBy.C));
    }

    /// <summary>With the losses, which are analytic in s, but without <see cref="Dispersion"/>, which is a fit on the real axis.</summary>
    public (ModeAt Even, ModeAt Odd) Undispersed(Complex s)
    {
        (Complex even, Complex odd) = _copper?.At(s, _even.SkinFactor, _odd.SkinFactor) ?? default;
        Complex shape = _even.Slope == 0 ? 0 : DjordjevicSarkar.Shape(s);
        return (_even.At(s, even, shape), _odd.At(s, odd, shape));
    }

    /// <summary>
    /// A dielectric's share of a mode's capacitance, ε ∂C/∂ε, is its share of the field's energy; C follows ε by that share.
    /// </summary>
    private string? AddDielectrics(CrossSection section, CancellationToken cancellation)
    {
        (bool Present, string Permittivity, string LossTangent)[] dielectrics =
        [
            (true, nameof(section.Permittivity), nameof(section.LossTangent)),
            (section.HasCover, nameof(section.CoverPermittivity), nameof(section.CoverLossTangent)),
            (section.HasMask, nameof(section.MaskPermittivity), nameof(section.MaskLossTangent)),
        ];
        string? caveats = null;
        foreach ((bool present, string permittivityName, string lossName) in dielectrics)
        {
            if (present && SectionField.Find(lossName)!.Get(section) is > 0 and double lossTangent)
            {
                SectionField field = SectionField.Find(permittivityName)!;
                double permittivity = field.Get(section)!.Value;
                var material = new DjordjevicSarkar(lossName, lossTangent, section.ReferenceFrequency);
                PairConstants raised = PairAnalysis.ModelOf(field.Set(section, permittivity * (1 + PermittivityStep)), cancellation)
                    .Pair(Spacing.Of(section));
                _even.Add(material, (raised.Even.C - Static.Pair.Even.C) / PermittivityStep);
                _odd.Add(material, (raised.Odd.C - Static.Pair.Odd.C) / PermittivityStep);
                caveats = Caveats.Join(caveats, permittivity * material.AtInfinity < 1
                    ? $"{lossName} {Figures.Of(lossTangent)} is more than a causal dielectric of {field.Describe(permittivity)} can " +
                        "have at every frequency."
                    : null);
            }
        }

        return caveats;
    }

    private sealed class Mode(LineConstants line)
    {
        private double _atInfinity = line.C;

        public double SkinFactor { get; set; }

        public double Slope { get; private set; }

        public void Add(DjordjevicSarkar material, double share)
        {
            _atInfinity += Math.Max(0, share) * (material.AtInfinity - 1);
            Slope += Math.Max(0, share) * material.Slope;
        }

        public ModeAt At(Complex s, Complex copper, Complex shape) => new(s, copper, line.L, _atInfinity + Slope * shape);
    }
}
