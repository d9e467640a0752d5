using CoupledLines.Units;
using static CoupledLines.Units.Dimension;

namespace CoupledLines.Geometry;

/// <summary>One numeric input of a cross-section. Binding, file import, checks and tolerance studies all work from this list.</summary>
internal sealed record SectionField(
    string Name, Dimension Dimension, double Minimum, double Maximum,
    Func<CrossSection, double?> Get, Func<CrossSection, double, CrossSection> Set, params string[] Aliases)
    : Quantity(Name, Dimension, Minimum, Maximum)
{
    private const double LargestRelative = 1e4;

    public static readonly SectionField Width =
        new(nameof(Width), Length, SmallestSize, LargestSize, s => s.Width, (s, v) => s with { Width = v }, "W");

    public static readonly SectionField Gap =
        new(nameof(Gap), Length, SmallestSize, LargestSize, s => s.Gap, (s, v) => s with { Gap = v }, "S");

    public static readonly SectionField Separation =
        new(nameof(Separation), Length, SmallestSize, 2 * LargestSize, s => s.Separation, (s, v) => s.WithSeparation(v), "D", "Pitch");

    public static readonly SectionField Height =
        new(nameof(Height), Length, SmallestSize, LargestSize, s => s.Height, (s, v) => s with { Height = v }, "H");

    public static readonly SectionField Permittivity =
        new(nameof(Permittivity), Number, 1, LargestRelative, s => s.Permittivity, (s, v) => s with { Permittivity = v }, "Er", "Dk");

    public static readonly IReadOnlyList<SectionField> All =
    [
        Width, Gap, Separation, Height, Permittivity,
        new("Permeability", Number, 1 / LargestRelative, LargestRelative, s => s.Permeability, (s, v) => s with { Permeability = v }),
        new("Thickness", Length, 0, LargestSize, s => s.Thickness, (s, v) => s with { Thickness = v }, "T"),
        new("Etch", Length, 0, LargestSize, s => s.Etch, (s, v) => s with { Etch = v }),
        new("CoverHeight", Length, SmallestSize, LargestSize, s => s.CoverHeight, (s, v) => s with { CoverHeight = v }),
        new("CoverPermittivity", Number, 1, LargestRelative, s => s.CoverPermittivity, (s, v) => s with { CoverPermittivity = v }),
        new("MaskThickness", Length, 0, LargestSize, s => s.MaskThickness, (s, v) => s with { MaskThickness = v }),
        new("MaskThicknessOnTrace", Length, 0, LargestSize, s => s.MaskThicknessOnTrace, (s, v) => s with { MaskThicknessOnTrace = v }),
        new("MaskPermittivity", Number, 1, LargestRelative, s => s.MaskPermittivity, (s, v) => s with { MaskPermittivity = v }),
        new("GroundGap", Length, SmallestSize, LargestSize, s => s.GroundGap, (s, v) => s with { GroundGap = v }),
        new("LossTangent", Fraction, 0, 1, s => s.LossTangent, (s, v) => s with { LossTangent = v }, "Df"),
        new("CoverLossTangent", Fraction, 0, 1, s => s.CoverLossTangent, (s, v) => s with { CoverLossTangent = v }),
        new("MaskLossTangent", Fraction, 0, 1, s => s.MaskLossTangent, (s, v) => s with { MaskLossTangent = v }),
        new("ReferenceFrequency", Frequency, 1e3, 1e11, s => s.ReferenceFrequency, (s, v) => s with { ReferenceFrequency = v }),
        new("Conductivity", Dimension.Conductivity, 1e3, 1e30, s => s.Conductivity, (s, v) => s with { Conductivity = v }),
        new("Roughness", Length, 0, 0.1, s => s.Roughness, (s, v) => s with { Roughness = v }),
    ];

    /// <summary>The field with this name or alias, in any letter case.</summary>
    public static SectionField? Find(string name) => All.FirstOrDefault(field =>
        field.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || field.Aliases.Contains(name, StringComparer.OrdinalIgnoreCase));

    public bool Equals(SectionField? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode();
}
