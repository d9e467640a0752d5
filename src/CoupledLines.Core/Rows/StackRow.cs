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

    /// <summary>Caveats about this row, or null.</summary>
    public string? Warning { get; }

    /// <summary>Shared by the rows of a sweep, so its gap need not be this row's.</summary>
    internal CrossSection Stack { get; }
}
