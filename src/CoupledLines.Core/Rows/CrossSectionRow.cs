namespace CoupledLines;

/// <summary>A row that carries a whole cross-section, so that it can be piped on.</summary>
/// <remarks>PowerShell lists a class's own columns before inherited ones, so each row repeats those that should lead.</remarks>
public abstract class CrossSectionRow : StackRow
{
    private protected CrossSectionRow(CrossSection stack, Spacing spacing, string? warning)
        : base(stack, warning) => (Gap, Separation) = (spacing.Gap, spacing.Separation);

    private protected CrossSectionRow(CrossSection section, string? warning)
        : this(section, Spacing.Of(section), warning)
    {
    }

    public double Width => Stack.Width;
    public double Gap { get; }
    public double Separation { get; }
    public double Height => Stack.Height;
    public double Permittivity => Stack.Permittivity;

    internal CrossSection Section => Stack.WithSpacing(new Spacing(Gap, Separation));
}
