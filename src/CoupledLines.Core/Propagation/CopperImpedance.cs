using System.Numerics;
using CoupledLines.Units;

namespace CoupledLines.Propagation;

/// <summary>
/// The series impedance per metre inside the copper: its resistance and its internal inductance together, so that it is causal.
/// </summary>
internal sealed class CopperImpedance(CrossSection section)
{
    private readonly double _surfaceScale = Math.Sqrt(Vacuum.Permeability / section.Conductivity);

    // Times ω, this is 1.4 (roughness / skin depth)².
    private readonly double _roughnessTime =
        0.7 * Math.Pow(section.Roughness * Dimension.MetresPerMillimetre, 2) * Vacuum.Permeability * section.Conductivity;

    /// <summary>Of one trace; the planes are endless, and so have none.</summary>
    public double DcResistance { get; } =
        1 / (section.Conductivity * (section.Width - section.Etch / 2) * section.Thickness * Math.Pow(Dimension.MetresPerMillimetre, 2));

    /// <param name="evenFactor">The skin-effect resistance per metre over the surface resistance.</param>
    public (Complex Even, Complex Odd) At(Complex s, double evenFactor, double oddFactor)
    {
        Complex root = Complex.Sqrt(s), surface = _surfaceScale * root;
        Complex rough = _roughnessTime > 0 ? surface * HammerstadExcess(root * Math.Sqrt(_roughnessTime)) : 0;

        // The root of the sum of squares passes smoothly from the DC resistance to the skin effect.
        Complex Mode(double factor) => Complex.Sqrt(DcResistance * DcResistance + factor * factor * surface * surface) + factor * rough;
        return (Mode(evenFactor), Mode(oddFactor));
    }

    /// <summary>
    /// Hammerstad's roughness raises the skin resistance by (2/π) atan(1.4 (Δ/δ)²). This is the causal function with that real
    /// effect, of r = √(j · 1.4 (Δ/δ)²); its other part is the inductance that roughness adds.
    /// </summary>
    private static Complex HammerstadExcess(Complex r) => r.Magnitude < 1e-4
        ? 2 / Math.PI * (2 * r - r * r)
        : 2 / Math.PI * (Complex.Log(1 + r) - Complex.Log(1 + r * r) / 2 + Complex.Atan(r));
}
