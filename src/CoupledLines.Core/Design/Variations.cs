using CoupledLines.Geometry;

namespace CoupledLines.Design;

/// <summary>An input that varies, and by how much either way, in its own unit.</summary>
internal sealed record Variation(SectionField Field, double Nominal, double Size);

/// <summary>A cross-section with tolerances: what a point of the cube [−1, 1]ⁿ does to it.</summary>
internal sealed class Variations
{
    // Every corner is solved, so each input doubles the work.
    public const int MostInputs = 12;

    private static readonly (string Leader, string Follower)[] Followers =
    [
        (nameof(CrossSection.Height), nameof(CrossSection.CoverHeight)),
        (nameof(CrossSection.Permittivity), nameof(CrossSection.CoverPermittivity)),
        (nameof(CrossSection.MaskThickness), nameof(CrossSection.MaskThicknessOnTrace)),
    ];

    public Variations(CrossSection section, IEnumerable<(SectionField Field, Allowance Allowance)> tolerances)
    {
        Section = section;
        CrossSection whole = SectionRules.Check(section);

        // In a fixed order, since a hashtable's own differs from one process to the next.
        List<SectionField> order = [.. SectionField.All];
        Inputs = [.. tolerances.OrderBy(each => order.IndexOf(each.Field)).Select(each => Resolve(whole, each.Field, each.Allowance))];
        if (Inputs.Length is 0 or > MostInputs)
        {
            throw new InputException(Inputs.Length == 0 ? Fault.MissingValue : Fault.LimitExceeded,
                $"Tolerance has {Inputs.Length} entries: it takes 1 to {MostInputs}, as in @{{ Width = '10%'; Height = '0.01mm' }}.");
        }

        if (Inputs.GroupBy(input => input.Field == SectionField.Separation ? SectionField.Gap : input.Field)
            .FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(Fault.ConflictingValues, $"Tolerance gives {twice.Key.Name} twice, under two of its names. Keep one.");
        }

        bool Varies(string name) => Array.Exists(Inputs, input => input.Field.Name == name);
        double? Given(string name) => SectionField.Find(name)!.Get(section);
        Caveat = Caveats.Join(
            from pair in Followers
            where Varies(pair.Leader) && !Varies(pair.Follower) && Given(pair.Follower) == Given(pair.Leader)
            select $"{pair.Follower} was given, so it stays fixed while {pair.Leader} varies; give it a tolerance of its own to vary it.");
    }

    public CrossSection Section { get; }

    public Variation[] Inputs { get; }

    public string? Caveat { get; }

    public static SectionField FieldNamed(string key) => SectionField.Find(key.Trim())
        ?? throw new InputException(Fault.InvalidChoice,
            $"Tolerance key '{key}' is not an input. The inputs are {string.Join(", ", SectionField.All.Select(field => field.Name))}.");

    public CrossSection At(double[] point)
    {
        CrossSection section = Section;
        for (int i = 0; i < Inputs.Length; i++)
        {
            double change = point[i] * Inputs[i].Size;
            section = Inputs[i].Field == SectionField.Width
                // Etching moves every copper edge alike: centres stay, and each space loses what a trace gains.
                ? section with { Width = section.Width + change, Gap = section.Gap - change, GroundGap = section.GroundGap - change }
                : Shifted(section, Inputs[i], change);
        }

        return section;
    }

    /// <summary>One input changed, and no other but those that default to it.</summary>
    public CrossSection Shifted(CrossSection section, Variation input, double change) => input.Field == SectionField.Separation
        ? section with { Gap = section.Gap + change }
        : input.Field.Set(section, (input.Field.Get(Section) is null ? input.Nominal : input.Field.Get(section)!.Value) + change);

    private static Variation Resolve(CrossSection section, SectionField field, Allowance allowance) => field.Get(section) switch
    {
        null => throw new InputException(Fault.ConflictingValues, $"Tolerance has {field.Name}, which this cross-section has not."),
        0 => throw new InputException(
            Fault.ConflictingValues, $"Tolerance has {field.Name}, which is 0 here and so cannot vary both ways. Give -{field.Name}."),
        double nominal => new Variation(field, nominal, allowance.Around(nominal)),
    };
}
