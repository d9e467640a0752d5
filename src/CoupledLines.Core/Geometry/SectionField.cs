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

    public static readonly SectionField Width = new(
        nameof(Width), Length, SmallestSize, LargestSize,
        s => s.Width, (s, v) => s with { Width = v }, "W");

    public static readonly SectionField Gap = new(
        nameof(Gap), Length, SmallestSize, LargestSize,
        s => s.SingleEnded ? null : s.Gap, (s, v) => s with { Gap = v }, "S");

    public static readonly SectionField Separation = new(
        nameof(Separation), Length, SmallestSize, 2 * LargestSize,
        s => s.SingleEnded ? null : s.Separation, (s, v) => s.WithSeparation(v), "D", "Pitch");

    public static readonly SectionField Height = new(
        nameof(Height), Length, SmallestSize, LargestSize,
        s => s.Height, (s, v) => s with { Height = v }, "H");

    public static readonly SectionField Permittivity = new(
        nameof(Permittivity), Number, 1, LargestRelative,
        s => s.Permittivity, (s, v) => s with { Permittivity = v }, "Er", "Dk");

    public static readonly SectionField Permeability = new(
        nameof(Permeability), Number, 1 / LargestRelative, LargestRelative,
        s => s.Permeability, (s, v) => s with { Permeability = v });

    public static readonly SectionField Thickness = new(
        nameof(Thickness), Length, 0, LargestSize,
        s => s.Thickness, (s, v) => s with { Thickness = v }, "T");

    public static readonly SectionField Etch = new(
        nameof(Etch), Length, 0, LargestSize,
        s => s.Etch, (s, v) => s with { Etch = v });

    public static readonly SectionField CoverHeight = new(
        nameof(CoverHeight), Length, SmallestSize, LargestSize,
        s => s.CoverHeight, (s, v) => s with { CoverHeight = v })
    { Follows = Height };

    public static readonly SectionField CoverPermittivity = new(
        nameof(CoverPermittivity), Number, 1, LargestRelative,
        s => s.CoverPermittivity, (s, v) => s with { CoverPermittivity = v })
    { Follows = Permittivity };

    public static readonly SectionField MaskThickness = new(
        nameof(MaskThickness), Length, 0, LargestSize,
        s => s.MaskThickness, (s, v) => s with { MaskThickness = v });

    public static readonly SectionField MaskThicknessOnTrace = new(
        nameof(MaskThicknessOnTrace), Length, 0, LargestSize,
        s => s.MaskThicknessOnTrace, (s, v) => s with { MaskThicknessOnTrace = v })
    { Follows = MaskThickness };

    public static readonly SectionField MaskPermittivity = new(
        nameof(MaskPermittivity), Number, 1, LargestRelative,
        s => s.MaskPermittivity, (s, v) => s with { MaskPermittivity = v });

    public static readonly SectionField GroundGap = new(
        nameof(GroundGap), Length, SmallestSize, LargestSize,
        s => s.GroundGap, (s, v) => s with { GroundGap = v });

    public static readonly SectionField LossTangent = new(
        nameof(LossTangent), Fraction, 0, 1,
        s => s.LossTangent, (s, v) => s with { LossTangent = v }, "Df");

    public static readonly SectionField CoverLossTangent = new(
        nameof(CoverLossTangent), Fraction, 0, 1,
        s => s.CoverLossTangent, (s, v) => s with { CoverLossTangent = v })
    { Follows = LossTangent };

    public static readonly SectionField MaskLossTangent = new(
        nameof(MaskLossTangent), Fraction, 0, 1,
        s => s.MaskLossTangent, (s, v) => s with { MaskLossTangent = v });

    public static readonly SectionField ReferenceFrequency = new(
        nameof(ReferenceFrequency), Frequency, 1e3, 1e11,
        s => s.ReferenceFrequency, (s, v) => s with { ReferenceFrequency = v });

    public static readonly SectionField Conductivity = new(
        nameof(Conductivity), Dimension.Conductivity, 1e3, 1e30,
        s => s.Conductivity, (s, v) => s with { Conductivity = v });

    public static readonly SectionField Roughness = new(
        nameof(Roughness), Length, 0, 0.1,
        s => s.Roughness, (s, v) => s with { Roughness = v });

    public static readonly SectionField MaskThicknessBetween = new(
        nameof(MaskThicknessBetween), Length, 0, LargestSize,
        s => s.MaskThicknessBetween, (s, v) => s with { MaskThicknessBetween = v })
    { Follows = MaskThickness };

    public static readonly SectionField PlaneThickness = new(
        nameof(PlaneThickness), Length, SmallestSize, LargestSize,
        s => s.PlaneThickness, (s, v) => s with { PlaneThickness = v });

    public static readonly SectionField RoughnessFactor = new(
        nameof(RoughnessFactor), Number, 1, 100,
        s => s.RoughnessFactor, (s, v) => s with { RoughnessFactor = v });

    public static readonly SectionField FoilRz = new(
        nameof(FoilRz), Length, 0, 0.1,
        s => s.FoilRz, (s, v) => s with { FoilRz = v });

    public static readonly IReadOnlyList<SectionField> All =
    [
        Width, Gap, Separation, Height, Permittivity, Permeability, Thickness, Etch, CoverHeight, CoverPermittivity,
        MaskThickness, MaskThicknessOnTrace, MaskPermittivity, GroundGap, LossTangent, CoverLossTangent,
        MaskLossTangent, ReferenceFrequency, Conductivity, Roughness, MaskThicknessBetween, PlaneThickness,
        RoughnessFactor, FoilRz,
    ];

    /// <summary>The input whose value this one takes where it is not given.</summary>
    public SectionField? Follows { get; private init; }

    /// <summary>The field with this name or alias, in any letter case.</summary>
    public static SectionField? Find(string name) => All.FirstOrDefault(field =>
        field.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || field.Aliases.Contains(name, StringComparer.OrdinalIgnoreCase));

    /// <summary>
    /// Sets the value as an argument does. <see cref="Set"/> scales plies, as a tolerance does; here a permittivity or a
    /// loss tangent takes the place of theirs.
    /// </summary>
    public CrossSection Replace(CrossSection section, double value) =>
        Set(SectionSide.Of(this)?.MakeWayFor(this, section) ?? section, value);

    public bool Equals(SectionField? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode();
}
