using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines;

/// <summary>
/// Two equal traces, or one, over a plane. Lengths are millimetres; all else is SI. Null means the default.
/// </summary>
public sealed record CrossSection
{
    internal const double DefaultMaskPermittivity = 3.8;

    /// <summary>Every default, and 0 for what has none.</summary>
    internal static readonly CrossSection Empty = new() { Width = 0, Gap = 0, Height = 0, Permittivity = 0 };

    /// <summary>A label, passed through to the results.</summary>
    public string? Name { get; init; }

    public LineStructure Structure { get; init; }

    /// <summary>Of each trace, at its base.</summary>
    public required double Width { get; init; }

    /// <summary>Edge to edge, at the base.</summary>
    public required double Gap { get; init; }

    /// <summary>Centre to centre.</summary>
    public double Separation => Spacing.Separation;

    /// <summary>From the plane to the traces' base.</summary>
    public required double Height { get; init; }

    /// <summary>Of the substrate, relative.</summary>
    public required double Permittivity { get; init; }

    /// <summary>Relative; other than 1 for Walker's model only.</summary>
    public double Permeability { get; init; } = 1;

    public double Thickness { get; init; }

    /// <summary>Base width less top width.</summary>
    public double Etch { get; init; }

    /// <summary>From the traces' top to the upper plane or surface; by default <see cref="Height"/>.</summary>
    public double? CoverHeight { get; init; }

    /// <summary>By default <see cref="Permittivity"/>.</summary>
    public double? CoverPermittivity { get; init; }

    /// <summary>Of the solder mask on the substrate.</summary>
    public double MaskThickness { get; init; }

    /// <summary>By default <see cref="MaskThickness"/>.</summary>
    public double? MaskThicknessOnTrace { get; init; }

    public double MaskPermittivity { get; init; } = DefaultMaskPermittivity;

    /// <summary>From each outer base edge to a coplanar ground; null for none.</summary>
    public double? GroundGap { get; init; }

    public double LossTangent { get; init; }

    /// <summary>By default <see cref="LossTangent"/>.</summary>
    public double? CoverLossTangent { get; init; }

    public double MaskLossTangent { get; init; }

    /// <summary>Where the permittivities and loss tangents were specified.</summary>
    public double ReferenceFrequency { get; init; } = 1e9;

    public double Conductivity { get; init; } = 5.8e7;

    /// <summary>RMS, of the copper.</summary>
    public double Roughness { get; init; }

    public Model Model { get; init; }

    /// <summary>One trace, in place of the pair; its <see cref="Gap"/> is 0.</summary>
    public bool SingleEnded { get; init; }

    /// <summary>
    /// Unlike dielectrics from the traces outward, as in "0.254mm 3.0 0.002 | 1.0mm 4.6 0.02". They are scaled alike to
    /// the <see cref="Height"/> and, in series, to the <see cref="Permittivity"/>.
    /// </summary>
    public string? SubstratePlies { get; init; }

    /// <summary>The same for the cover. Its first ply also fills the space beside the traces.</summary>
    public string? CoverPlies { get; init; }

    /// <summary>Of the flat mask between the traces; by default <see cref="MaskThickness"/>.</summary>
    public double? MaskThicknessBetween { get; init; }

    /// <summary>Of the planes' copper.</summary>
    public double PlaneThickness { get; init; } = 0.035;

    /// <summary>The ceiling of Hammerstad's law.</summary>
    public double RoughnessFactor { get; init; } = 2;

    /// <summary>A foil's data-sheet Rz, in place of <see cref="Roughness"/>.</summary>
    public double? FoilRz { get; init; }

    /// <summary>From the traces to the plane.</summary>
    internal Ply[] Substrate =>
        PlyList.Scaled(nameof(SubstratePlies), SubstratePlies, Height, Permittivity, LossTangent);

    /// <summary>From the traces' top outward, once the defaults are filled in; none on a microstrip.</summary>
    internal Ply[] Cover => HasCover
        ? PlyList.Scaled(
            nameof(CoverPlies), CoverPlies, CoverHeight!.Value, CoverPermittivity!.Value, CoverLossTangent!.Value)
        : [];

    internal bool HasCover => Structure != LineStructure.Microstrip;

    internal bool HasMask =>
        !HasCover && (MaskThickness > 0 || MaskThicknessOnTrace > 0 || (MaskThicknessBetween > 0 && !SingleEnded));

    // Width + Gap can miss a separation that the user gave by one rounding, so that one is kept while it still fits.
    internal Spacing Spacing => Gap > 0 && History.Spacing.Gap == Gap && History.Width == Width
        ? History.Spacing
        : new Spacing(Gap, Decimals.Sum(Width, Gap));

    private Origins History { get; init; }

    internal CrossSection WithSubstrate(IReadOnlyList<Ply> plies) => this with
    {
        SubstratePlies = PlyList.Write(plies),
        Height = PlyList.Thickness(plies),
        Permittivity = PlyList.Permittivity(plies),
        LossTangent = PlyList.LossTangent(plies),
    };

    internal CrossSection WithCover(IReadOnlyList<Ply> plies) => this with
    {
        CoverPlies = PlyList.Write(plies),
        CoverHeight = PlyList.Thickness(plies),
        CoverPermittivity = PlyList.Permittivity(plies),
        CoverLossTangent = PlyList.LossTangent(plies),
    };

    internal CrossSection WithSeparation(double separation) =>
        WithSpacing(new Spacing(Decimals.Sum(separation, -Width), separation, BySeparation: true));

    internal CrossSection WithSpacing(Spacing spacing) => this with
    {
        Gap = spacing.Gap,
        History = History with { Spacing = spacing, Width = Width },
    };

    /// <summary>Fills in the defaults that follow other values, for the parts that this structure has.</summary>
    internal CrossSection WithDefaults()
    {
        CrossSection section = SectionSide.Cover.Settle(SectionSide.Substrate.Settle(this));
        foreach (SectionField field in SectionField.All)
        {
            if (field.Follows is { } source && field.Get(section) is null && HasPartFor(field))
            {
                SectionField[] filledIn = [.. section.History.FilledIn ?? [], field];
                section = field.Set(section, source.Get(section)!.Value) with
                {
                    History = History with { FilledIn = filledIn },
                };
            }
        }

        return section;
    }

    /// <summary>Whether <see cref="WithDefaults"/> filled this value in, and it has not changed since.</summary>
    internal bool IsDefault(SectionField field) =>
        History.FilledIn is { } filledIn && Array.IndexOf(filledIn, field) >= 0
        && field.Get(this) == field.Follows!.Get(this);

    private bool HasPartFor(SectionField follower) => follower.Follows == SectionField.MaskThickness
        ? HasMask && !(SingleEnded && follower == SectionField.MaskThicknessBetween)
        : HasCover;

    /// <summary>How the values came about, which is no part of what makes two cross-sections equal.</summary>
    /// <param name="Spacing">As it was given, at this <paramref name="Width"/>.</param>
    private readonly record struct Origins(Spacing Spacing, double Width, SectionField[]? FilledIn)
    {
        public bool Equals(Origins other) => true;

        public override int GetHashCode() => 0;
    }
}
