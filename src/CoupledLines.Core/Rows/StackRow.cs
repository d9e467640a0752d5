using CoupledLines.Geometry;

namespace CoupledLines;

/// <summary>
/// The columns of a cross-section that have defaults, and so are never missing; see <see cref="CrossSection"/> for their meanings.
/// A column that does not apply to the structure is null.
/// </summary>
public abstract class StackRow
{
    private protected StackRow(CrossSection stack, string? warning) => (Stack, Warning) = (stack, warning);

    public string? Name => Stack.Name;
    public LineStructure Structure => Stack.Structure;
    public double Permeability => Stack.Permeability;
    public double Thickness => Stack.Thickness;
    public double Etch => Stack.Etch;
    public double? CoverHeight => Stack.CoverHeight;
    public double? CoverPermittivity => Stack.CoverPermittivity;
    public double MaskThickness => Stack.MaskThickness;
    public double? MaskThicknessOnTrace => Stack.MaskThicknessOnTrace;
    public double MaskPermittivity => Stack.MaskPermittivity;
    public double? GroundGap => Stack.GroundGap;
    public double LossTangent => Stack.LossTangent;
    public double? CoverLossTangent => Stack.CoverLossTangent;
    public double MaskLossTangent => Stack.MaskLossTangent;
    public double ReferenceFrequency => Stack.ReferenceFrequency;
    public double Conductivity => Stack.Conductivity;
    public double Roughness => Stack.Roughness;
    public Model Model => Stack.Model;
    public bool SingleEnded => Stack.SingleEnded;
    public string? SubstratePlies => Stack.SubstratePlies;
    public string? CoverPlies => Stack.CoverPlies;
    public double? MaskThicknessBetween => Stack.MaskThicknessBetween;
    public double PlaneThickness => Stack.PlaneThickness;
    public double RoughnessFactor => Stack.RoughnessFactor;
    public double? FoilRz => Stack.FoilRz;

    /// <summary>Caveats about this row, or null.</summary>
    public string? Warning { get; }

    /// <summary>The part of <see cref="Warning"/> that is about the input, and so goes on with it.</summary>
    public string? InputWarning
    {
        get => IsResult(GetType()) ? field : Warning;
        internal set;
    }

    /// <summary>The values that were not given but followed another, as in "CoverHeight=0.2 from Height".</summary>
    public string? Defaults => DefaultsRecord.Write(Stack, Spacing, OtherDefaults);

    /// <summary>Those of the cmdlet's own inputs.</summary>
    internal FollowedValue[]? OtherDefaults { get; set; }

    internal virtual Spacing Spacing => Stack.Spacing;

    /// <summary>Shared by the rows of a sweep, so its gap need not be this row's.</summary>
    internal CrossSection Stack { get; }

    /// <summary>False for a reader's row, which is input through and through.</summary>
    internal static bool IsResult(Type row) => row != typeof(CoupledLineDesign) && row != typeof(StackupLayer);
}
