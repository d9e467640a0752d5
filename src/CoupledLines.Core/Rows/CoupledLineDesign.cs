using CoupledLines.Geometry;

namespace CoupledLines;

/// <summary>
/// A cross-section read from a list of designs. A size that the list has no column for is null, for an argument to supply.
/// </summary>
public sealed class CoupledLineDesign : StackRow
{
    internal CoupledLineDesign(SectionDraft draft, string? warning)
        : base(draft.BuildGiven(), warning)
    {
        (Width, Gap, Separation) = (draft[SectionField.Width], draft[SectionField.Gap], draft[SectionField.Separation]);
        (Height, Permittivity) = (draft[SectionField.Height], draft[SectionField.Permittivity]);
        if (Width is { } width && (Gap ?? Separation) is not null)
        {
            Spacing spacing = SectionRules.SpacingFrom(width, Gap, Separation);
            (Gap, Separation) = (spacing.Gap, spacing.Separation);
            SectionRules.CheckEtch(Stack);
        }
    }

    public new string? Name => base.Name;
    public double? Width { get; }
    public double? Gap { get; }
    public double? Separation { get; }
    public double? Height { get; }
    public double? Permittivity { get; }
}
