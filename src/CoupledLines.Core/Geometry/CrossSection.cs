namespace CoupledLines;

/// <summary>Two equal traces over a plane. Lengths are millimetres; all else is SI. Null means the default.</summary>
public sealed record CrossSection
{
    internal const double DefaultMaskPermittivity = 3.8;

    /// <summary>A label, passed through to the results.</summary>
    public string? Name { get; init; }

    public LineStructure Structure { get; init; }

    /// <summary>Of each trace, at its base.</summary>
    public required double Width { get; init; }

    /// <summary>Edge to edge, at the base.</summary>
    public required double Gap { get; init; }

    /// <summary>Centre to centre.</summary>
    public double Separation => GivenSeparation - Width == Gap ? GivenSeparation : Width + Gap;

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

    internal bool HasCover => Structure != LineStructure.Microstrip;

    internal bool HasMask => !HasCover && (MaskThickness > 0 || MaskThicknessOnTrace > 0);

    // Width + Gap can miss a separation that the user gave by one rounding, so that one is kept while it still fits.
    private double GivenSeparation { get; init; }

    internal CrossSection WithSeparation(double separation) => this with { Gap = separation - Width, GivenSeparation = separation };

    internal CrossSection WithSpacing(Spacing spacing) => this with { Gap = spacing.Gap, GivenSeparation = spacing.Separation };

    /// <summary>Fills in the defaults that follow other values, for the parts that this structure has.</summary>
    internal CrossSection WithDefaults() =>
        HasCover ? this with
        {
            CoverHeight = CoverHeight ?? Height,
            CoverPermittivity = CoverPermittivity ?? Permittivity,
            CoverLossTangent = CoverLossTangent ?? LossTangent,
        }
        : HasMask ? this with { MaskThicknessOnTrace = MaskThicknessOnTrace ?? MaskThickness }
        : this;
}

/// <summary>One distance between two traces, both ways of stating it.</summary>
internal readonly record struct Spacing(double Gap, double Separation)
{
    public static Spacing Of(CrossSection section) => new(section.Gap, section.Separation);
}
