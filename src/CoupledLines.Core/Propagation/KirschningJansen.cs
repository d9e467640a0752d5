using static System.Math;

namespace CoupledLines.Propagation;

/// <summary>What dispersion multiplies a mode's L and C by.</summary>
internal readonly record struct Dispersed(double L, double C)
{
    public static readonly Dispersed Not = new(1, 1);

    public static Dispersed From(double permittivityRatio, double impedanceRatio) =>
        new(Sqrt(permittivityRatio) * impedanceRatio, Sqrt(permittivityRatio) / impedanceRatio);
}

/// <summary>
/// The dispersion of coupled microstrips after Kirschning and Jansen (1984, corrected 1985), as the Qucs technical manual gives it,
/// applied to static values from elsewhere. The names P, Q and R are the papers'. With u = w/h, g = gap/h and fn = f·h in GHz·mm,
/// it is valid for u and g from 0.1 to 10, εr to 18, and fn to 25 (εeff, to 1.4 %) or 20 (impedances, to 2.5 %).
/// </summary>
internal sealed class KirschningJansen(CoupledLineParameters line)
{
    public const double LeastRatio = 0.1, GreatestRatio = 10, GreatestPermittivity = 18, GreatestFn = 20;

    private const double ImpedanceAccuracy = 0.025;

    // The impedance fits divide by zero near εeff = 1, where there is next to no dispersion anyway.
    private const double LeastEffectivePermittivity = 1.2;

    private (double Even, double Odd)? _held;

    public (Dispersed Even, Dispersed Odd) At(double frequency)
    {
        double fn = frequency * 1e-9 * line.Height;
        (double alone, double even, double odd) = Permittivities(fn);
        (double evenZ, double oddZ) = line.EpsEff < LeastEffectivePermittivity ? (1, 1)
            : fn <= GreatestFn ? Impedances(fn, alone, odd)
            : _held ??= HeldImpedances();
        return (Dispersed.From(even / line.EpsEffEven, evenZ), Dispersed.From(odd / line.EpsEffOdd, oddZ));
    }

    private static double Rise(double x) => 1 - Exp(-x);

    private static double InRange(double ratio) => Max(LeastRatio, Min(GreatestRatio, ratio));

    private (double Alone, double Even, double Odd) Permittivities(double fn)
    {
        double u = line.Width / line.Height, g = line.Gap / line.Height, er = line.Permittivity;
        double p1 = 0.27488 + (0.6315 + 0.525 / Pow(1 + 0.0157 * fn, 20)) * u - 0.065683 * Exp(-8.7513 * u);
        double p2 = 0.33622 * Rise(0.03442 * er);
        double p3 = 0.0363 * Exp(-4.6 * u) * Rise(Pow(fn / 38.7, 4.97));
        double p4 = 1 + 2.751 * Rise(Pow(er / 15.916, 8));
        double p5 = 0.334 * Exp(-3.3 * Pow(er / 15, 3)) + 0.746;
        double p6 = p5 * Exp(-Pow(fn / 18, 0.368));
        double p7 = 1 + 4.069 * p6 * Pow(g, 0.479) * Exp(-1.347 * Pow(g, 0.595) - 0.17 * Pow(g, 2.5));
        double p8 = 0.7168 * (1 + 1.076 / (1 + 0.0576 * (er - 1)));
        double p9 = p8 - 0.7913 * Rise(Pow(fn / 20, 1.424)) * Atan(2.481 * Pow(er / 8, 0.946));
        double p10 = 0.242 * Pow(er - 1, 0.55);
        double p11 = -0.6366 * Rise(0.3401 * fn) * Atan(1.263 * Pow(u / 3, 1.629));
        double p12 = p9 + (1 - p9) / (1 + 1.183 * Pow(u, 1.376));
        double p13 = 1.695 * p10 / (0.414 + 1.605 * p10);
        double p14 = 0.8928 + 0.1072 * Rise(0.42 * Pow(fn / 20, 3.215));
        double p15 = Abs(1 - 0.8928 * (1 + p11) * p12 * Exp(-p13 * Pow(g, 1.092)) / p14);

        // The field withdraws into the substrate. Where a mask has lifted εeff past the substrate's, the model has nothing to say.
        double Toward(double atDc, double rate) => atDc + Max(0, er - atDc) * (1 - 1 / (1 + p1 * p2 * Pow(rate * fn, 1.5763)));
        return (Toward(line.EpsEff, p3 * p4 + 0.1844), Toward(line.EpsEffEven, p3 * p4 + 0.1844 * p7),
            Toward(line.EpsEffOdd, (p3 * p4 + 0.1844) * p15));
    }

    private (double Even, double Odd) HeldImpedances()
    {
        (double alone, _, double odd) = Permittivities(GreatestFn);
        return Impedances(GreatestFn, alone, odd);
    }

    /// <summary>Over their static values. These fits run wild outside their range, so they are held at its edge.</summary>
    private (double Even, double Odd) Impedances(double fn, double alone, double odd)
    {
        double u = InRange(line.Width / line.Height), g = InRange(line.Gap / line.Height),
            er = Min(GreatestPermittivity, line.Permittivity), e1 = er - 1;
        double r7 = 1.206 - 0.3144 * Exp(-0.03891 * Pow(er, 1.4)) * Rise(0.267 * Pow(u, 7));
        double r8 = 1 + 1.275 * Rise(0.004625 * 4.766 * Exp(-3.228 * Pow(u, 0.641)) * Pow(er, 1.674) * Pow(fn / 18.365, 2.745));
        double r5 = Pow(fn / 28.843, 12), r11 = Pow(fn / 19.47, 6) / (1 + 0.0962 * Pow(fn / 19.47, 6));
        double r15 = 0.707 * (0.00044 * Pow(er, 2.136) + 0.0184) * Pow(fn / 12.3, 1.097);
        double r16 = 1 + 0.0503 * er * er * r11 * Rise(Pow(u / 15, 6));
        double r17 = r7 * (1 - 1.1241 / (1 + 0.00245 * u * u) / r16 * Exp(-0.026 * Pow(fn, 1.15656) - r15));
        double r9Part = 5.086 * r5 / (1 + 1.2992 * r5) * Exp(-22.2 * Pow(u, 1.92)) * Pow(e1, 6) / (1 + 10 * Pow(e1, 6));

        // The even mode has the single line's form, with its own exponent and with Q21 in R4.
        double SingleLineForm(double exponent, double q21)
        {
            double r4 = 0.016 + Pow(0.0514 * er * q21, 4.524), r9 = r9Part * r4 / (0.3838 + 0.386 * r4);
            return Pow((0.9408 * Pow(alone, exponent) - 0.9603) / ((0.9408 - r9) * Pow(line.EpsEff, exponent) - 0.9603), r17);
        }

        double single = SingleLineForm(r8, 1);
        double evenRatio = SingleLineForm(
            r8 + EvenExponentShift(u, g, er, fn),
            Abs(1 - 42.54 * Pow(g, 0.133) * Exp(-0.812 * g) * Pow(u, 2.5) / (1 + 0.033 * Pow(u, 2.5))));
        double oddRatio = OddImpedance(u, g, e1, fn, line.Z0 * single, odd / line.EpsEffOdd) / line.ZOdd;

        // A coupling weaker than the fits' own error would be swamped by it, so such a pair disperses as one line does.
        double trust = 1 / (1 + Pow(ImpedanceAccuracy / line.Coupling, 4));
        return (single + trust * (evenRatio - single), single + trust * (oddRatio - single));
    }

    private static double EvenExponentShift(double u, double g, double er, double fn)
    {
        double q11 = 0.893 * (1 - 0.3 / (1 + 0.7 * (er - 1)));
        double q12 = 2.121 * Pow(fn / 20, 4.91) / (1 + q11 * Pow(fn / 20, 4.91)) * Exp(-2.87 * g) * Pow(g, 0.902);
        double q13 = 1 + 0.038 * Pow(er / 8, 5.1);
        double q14 = 1 + 1.203 * Pow(er / 15, 4) / (1 + Pow(er / 15, 4));
        double q15 = 1.887 * Exp(-1.5 * Pow(g, 0.84)) * Pow(g, q14)
            / (1 + 0.41 * Pow(fn / 15, 3) * Pow(u, 2 / q13) / (0.125 + Pow(u, 1.626 / q13)));
        double q16 = q15 * (1 + 9 / (1 + 0.403 * (er - 1) * (er - 1)));
        double q17 = 0.394 * Rise(1.47 * Pow(u / 7, 0.672)) * Rise(4.25 * Pow(fn / 20, 1.87));
        double q18 = 0.61 * Rise(2.13 * Pow(u / 8, 1.593)) / (1 + 6.544 * Pow(g, 4.17));
        double q19 = 0.21 * Pow(g, 4) / ((1 + 0.18 * Pow(g, 4.9)) * (1 + 0.1 * u * u) * (1 + Pow(fn / 24, 3)));
        double q20 = q19 * (0.09 + 1 / (1 + 0.1 * Pow(er - 1, 2.7)));
        return -q12 + q16 - q17 + q18 + q20;
    }

    /// <param name="e1">εr − 1.</param>
    private double OddImpedance(double u, double g, double e1, double fn, double single, double permittivityRatio)
    {
        double q29 = 15.16 / (1 + 0.196 * e1 * e1);
        double q28 = 0.149 * Pow(e1, 3) / (94.5 + 0.038 * Pow(e1, 3));
        double q27 = 0.4 * Pow(g, 0.84) * (1 + 2.5 * Pow(e1, 1.5) / (5 + Pow(e1, 1.5)));
        double q26 = 30 - 22.2 * Pow(e1 / 13, 12) / (1 + 3 * Pow(e1 / 13, 12)) - q29;
        double q25 = 0.3 * fn * fn / (10 + fn * fn) * (1 + 2.333 * e1 * e1 / (5 + e1 * e1));
        double q24 = 2.506 * q28 * Pow(u, 0.894) / (3.575 + Pow(u, 0.894)) * Pow((1 + 1.3 * u) * fn / 99.25, 4.29);
        double q23 = 1 + 0.005 * fn * q27 / ((1 + 0.812 * Pow(fn / 15, 1.9)) * (1 + 0.025 * u * u));
        double q22 = 0.925 * Pow(fn / q26, 1.536) / (1 + 0.3 * Pow(fn / 30, 1.536));
        return single + (line.ZOdd * Pow(permittivityRatio, q22) - single * q23) / (1 + q24 + Pow(0.46 * g, 2.2) * q25);
    }
}
