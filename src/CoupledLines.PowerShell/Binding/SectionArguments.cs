using System.Collections;
using CoupledLines.Geometry;

namespace CoupledLines.PowerShell.Binding;

/// <summary>Gathers a cross-section from a cmdlet's arguments and the piped row. An argument beats a piped value.</summary>
internal static class SectionArguments
{
    /// <param name="ownFields">Those that the cmdlet reads itself, as lists.</param>
    public static SectionDraft Draft(this Arguments arguments, Model model, params SectionField[] ownFields)
    {
        // PowerShell binds properties only from a piped object, so anything else would be passed over without a word.
        if (arguments.InputObject?.BaseObject is IEnumerable or ValueType || (arguments.InputObject is not null && arguments.IsTyped("InputObject")))
        {
            throw new InputException(Fault.InvalidRow,
                $"InputObject of type {arguments.InputObject.BaseObject.GetType().Name} cannot be read: pipe in objects with properties " +
                "such as Width and Gap. Put [pscustomobject] before a hashtable, or splat it.");
        }

        var draft = new SectionDraft
        {
            Name = Values.Text(arguments[nameof(CrossSection.Name)]) is { Length: > 0 } name ? name : null,
            Structure = arguments.Choice<LineStructure>(nameof(CrossSection.Structure)) ?? default,
            Model = model,
        };
        foreach (SectionField field in SectionField.All)
        {
            if (arguments[field.Name] is not null && Array.IndexOf(ownFields, field) < 0 && !arguments.Overrules(field))
            {
                draft[field] = arguments.Number(field.Name, field.Dimension);
            }
        }

        return draft;
    }

    /// <summary>Whether an argument makes a piped value of another field out of date.</summary>
    public static bool Overrules(this Arguments arguments, SectionField field) => field.Name switch
    {
        nameof(CrossSection.Gap) => arguments.OnCommandLine(nameof(CrossSection.Separation)),

        // A piped row's separation went with its own width, so under a new width it is the gap that stays.
        nameof(CrossSection.Separation) => arguments.OnCommandLine(nameof(CrossSection.Gap))
            || (arguments.OnCommandLine(nameof(CrossSection.Width)) && arguments.IsGiven(nameof(CrossSection.Gap))),
        nameof(CrossSection.MaskThicknessOnTrace) => arguments.OnCommandLine(nameof(CrossSection.MaskThickness))
            && arguments.Number(nameof(CrossSection.MaskThickness), field.Dimension) == 0,
        _ => false,
    } && !arguments.OnCommandLine(field.Name);
}
