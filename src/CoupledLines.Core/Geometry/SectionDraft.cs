namespace CoupledLines.Geometry;

/// <summary>A cross-section as a user gave it: any value may be missing, and none is checked yet.</summary>
internal sealed class SectionDraft
{
    private readonly Dictionary<SectionField, double> _values = [];

    public string? Name { get; set; }

    public LineStructure Structure { get; set; }

    public Model Model { get; set; }

    public double? this[SectionField field]
    {
        get => _values.TryGetValue(field, out double value) ? value : null;
        set
        {
            if (value is { } given)
            {
                _values[field] = given;
            }
            else
            {
                _values.Remove(field);
            }
        }
    }

    public double Require(SectionField field) => field.Require(this[field]);

    /// <summary>The checked cross-section. Defaults that follow another value are left null, so that they go on following it.</summary>
    public CrossSection Build()
    {
        double width = Require(SectionField.Width);
        CrossSection section = BuildStack()
            .WithSpacing(SectionRules.SpacingFrom(width, this[SectionField.Gap], this[SectionField.Separation]));
        SectionRules.CheckEtch(section);
        return section;
    }

    /// <summary>For callers that choose the width or the gap themselves: one that is missing is 0 until they do.</summary>
    public CrossSection BuildStack()
    {
        Require(SectionField.Height);
        Require(SectionField.Permittivity);
        return BuildGiven();
    }

    /// <summary>Checks each value that is there, and leaves the required ones that are not at 0.</summary>
    public CrossSection BuildGiven()
    {
        var section =
            new CrossSection { Name = Name, Structure = Structure, Model = Model, Width = 0, Gap = 0, Height = 0, Permittivity = 0 };
        foreach (KeyValuePair<SectionField, double> given in _values)
        {
            if (given.Key != SectionField.Separation)
            {
                section = given.Key.Set(section, given.Key.Check(given.Value));
            }
        }

        return section;
    }
}
