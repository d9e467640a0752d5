using CoupledLines.Units;

namespace CoupledLines.Geometry;

/// <summary>What makes a cross-section possible, whatever the model.</summary>
internal static class SectionRules
{
    // A gap and a separation typed to six figures still agree.
    private const double Agreement = 1e-5;

    /// <summary>The section with its defaults filled in, or an error that names what is wrong.</summary>
    public static CrossSection Check(CrossSection section)
    {
        foreach (SectionField field in SectionField.All)
        {
            if (field.Get(section) is { } value)
            {
                field.Check(value);
            }
        }

        if (section.Structure is < LineStructure.Microstrip or > LineStructure.Stripline
            || section.Model is < Model.FieldSolver or > Model.Walker)
        {
            throw new InputException(
                Fault.InvalidChoice, $"Structure '{section.Structure}' with Model '{section.Model}' is not a known choice.");
        }

        CheckEtch(section);
        return section.WithDefaults();
    }

    public static void CheckEtch(CrossSection section)
    {
        if (section.Etch >= section.Width)
        {
            throw new InputException(Fault.OutOfRange,
                $"Etch {Dimension.Length.Format(section.Etch)} leaves the trace no top: it must be less than " +
                $"{SectionField.Width.Describe(section.Width)}.");
        }
    }

    /// <summary>From either distance, or from both where they agree.</summary>
    public static Spacing SpacingFrom(double width, double? gap, double? separation)
    {
        if (separation is null)
        {
            return SpacingFromGap(width, gap
                ?? throw new InputException(
                    Fault.MissingValue, "Gap is missing. Give -Gap (edge to edge) or -Separation (centre to centre)."));
        }

        Spacing spacing = SpacingFromSeparation(width, separation.Value);
        return gap is not { } given ? spacing
            : Math.Abs(SectionField.Gap.Check(given) - spacing.Gap) <= Agreement * spacing.Separation ? spacing with { Gap = given }
            : throw new InputException(Fault.ConflictingValues,
                $"{SectionField.Gap.Describe(given)} and {SectionField.Separation.Describe(spacing.Separation)} disagree: with " +
                $"{SectionField.Width.Describe(width)} that separation means {SectionField.Gap.Describe(spacing.Gap)}. Give one of them.");
    }

    public static Spacing SpacingFromGap(double width, double gap) => new(SectionField.Gap.Check(gap), width + gap);

    public static Spacing SpacingFromSeparation(double width, double separation, string name = nameof(CrossSection.Separation)) =>
        NumberReader.Finite(name, separation) - width >= Quantity.SmallestSize
            ? new Spacing(SectionField.Gap.Check(separation - width), separation)
            : throw new InputException(Fault.TracesOverlap,
                $"{name} {Dimension.Length.Format(separation)} makes the traces touch or overlap: separation is centre to centre, " +
                $"so it must exceed {SectionField.Width.Describe(width)}. " +
                $"For edge to edge use -Gap{(name == nameof(CrossSection.Separation) ? "" : " or -Over Gap")}.");

    /// <summary>Names the values that were given but describe a part which this cross-section lacks.</summary>
    public static string? Unused(CrossSection section)
    {
        string? caveats = null;
        if (!section.HasCover && (section.CoverHeight ?? section.CoverPermittivity ?? section.CoverLossTangent) is not null)
        {
            caveats = "A Microstrip has no cover, so CoverHeight, CoverPermittivity and CoverLossTangent were ignored; " +
                "use -Structure EmbeddedMicrostrip or Stripline for one.";
        }

        if (section.HasCover && (section.MaskThickness > 0 || section.MaskThicknessOnTrace > 0))
        {
            caveats = $"Solder mask lies only on a Microstrip, so MaskThickness and MaskThicknessOnTrace were ignored on this " +
                $"{section.Structure}.";
        }
        else if (!section.HasMask && (section.MaskPermittivity != CrossSection.DefaultMaskPermittivity || section.MaskLossTangent > 0))
        {
            caveats = Caveats.Join(caveats, "MaskPermittivity and MaskLossTangent have no effect without a MaskThickness on a Microstrip.");
        }

        return section.Etch > 0 && section.Thickness == 0 ? Caveats.Join(caveats, "Etch has no effect without a Thickness.") : caveats;
    }
}
