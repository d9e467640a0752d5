using System.Text;
using System.Text.RegularExpressions;
using CoupledLines.Geometry;

namespace CoupledLines.Formats.Tables;

/// <summary>What a column's heading means.</summary>
/// <param name="Input">The name of the cross-section's input, or null for a heading that is none.</param>
/// <param name="Unit">The unit that the heading gives to bare numbers, or "".</param>
internal sealed record Heading(int Column, string Text, string? Input, string Unit)
{
    private static readonly Dictionary<string, string> Everyday = new (string Input, string Headings)[]
    {
        ("Name", "name design designname label net netname netclass id"),
        ("Structure", "structure type linetype topology"),
        ("Model", "model"),
        ("Width", "tracewidth trackwidth linewidth stripwidth conductorwidth basewidth"),
        ("Gap", "spacing space tracespacing trackspacing linespacing pairspacing tracegap pairgap edgetoedge"),
        ("Separation", "centretocentre centertocenter tracepitch pairpitch"),
        ("Height", "substrateheight dielectricheight substratethickness dielectricthickness"),
        ("Permittivity", "εr ε epsr epsilonr epsilon dielectricconstant relativepermittivity"),
        ("Permeability", "μr mur relativepermeability"),
        ("Thickness", "copperthickness tracethickness trackthickness cuthickness metalthickness conductorthickness copperweight"),
        ("CoverHeight", "coverthickness"),
        ("CoverPermittivity", "coverer coverdk coverεr"),
        ("MaskThickness", "soldermaskthickness"),
        ("MaskPermittivity", "masker maskdk maskεr soldermaskpermittivity soldermasker soldermaskdk"),
        ("GroundGap", "groundclearance groundspacing coplanargap"),
        ("LossTangent", "tand tanδ tandelta dissipationfactor"),
    }.SelectMany(entry => entry.Headings.Split(' ').Select(heading => (heading, entry.Input)))
        .ToDictionary(entry => entry.heading, entry => entry.Input);

    // "Width (mil)", "H [um]", "Gap in mm", "width_mil", "W/mm".
    private static readonly Regex Bracketed = new(@"^(.*?)\s*[(\[{]\s*(?:in\s+)?([^()\[\]{}]*?)\s*[)\]}]\W*$", RegexOptions.Singleline);
    private static readonly Regex Trailing =
        new(@"^(.*?)(?:\s+in\s+|[\s_/,.-]+|(?<=[a-z])(?=[A-Z]))([^\s_/,.-]+)$", RegexOptions.Singleline);

    public SectionField? Field { get; } = Input is null ? null : SectionField.Find(Input);

    /// <summary>As a spreadsheet names the column: A, B, … AA.</summary>
    public string Place => $"column {Letters(Column)} '{Text}'";

    public static Heading Read(int column, string text)
    {
        (string? input, string unit) = text.Length > 80 ? (null, "") : Meaning(TextDecoding.Narrow(text));
        return new Heading(column, Regex.Replace(text, @"\s+", " "), input, unit.Length == 0 && Key(text) == "copperweight" ? "oz" : unit);
    }

    /// <summary>The parameter that a heading seems to stand for, or null.</summary>
    public static string? LooksLike(string heading) => Read(0, heading).Input;

    /// <summary>Letters and digits only, in lower case, with subscripts and look-alikes made plain.</summary>
    public static string Key(string text) =>
        string.Concat(string.Concat(text.Where(char.IsLetterOrDigit)).Normalize(NormalizationForm.FormKC).Select(char.ToLowerInvariant));

    public static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    private static (string? Input, string Unit) Meaning(string text)
    {
        if (Named(text) is { } whole && !text.Contains("%"))
        {
            return (whole, "");
        }

        Match bracketed = Bracketed.Match(text), split = bracketed.Success ? bracketed : Trailing.Match(text);
        if (!split.Success)
        {
            return (null, "");
        }

        string rest = split.Groups[1].Value, tail = split.Groups[2].Value;
        (string? input, string unit) = Key(rest) is "copper" or "cu" ? (nameof(CrossSection.Thickness), "") : Meaning(rest);
        if (input is null || unit.Length > 0)
        {
            return input is not null && Named(tail) == input ? (input, unit) : (null, "");
        }

        // The tail is the input's symbol, a dash for "no unit", or a unit. In brackets even an unknown unit is one, to be refused later.
        return Named(tail) == input || (bracketed.Success && tail is "-" or "") ? (input, "")
            : SectionField.Find(input) is { } field && (bracketed.Success || field.Dimension.Scale(tail) is not null) ? (input, tail)
            : (null, "");
    }

    private static string? Named(string text) =>
        Everyday.TryGetValue(Key(text), out string? input) ? input : SectionField.Find(Key(text))?.Name;
}
