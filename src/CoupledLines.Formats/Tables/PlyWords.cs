using System.Text.RegularExpressions;

namespace CoupledLines.Formats.Tables;

/// <summary>What a row of a stack-up table stands for.</summary>
internal enum PlyRole
{
    Unknown,
    Total,

    /// <summary>Silkscreen, paste, a surface finish or the air: no part of the field's problem.</summary>
    Ignored,
    Plating,
    Mask,
    Core,
    Prepreg,
    Copper,
}

/// <summary>The words that fabs and layout tools have for plies.</summary>
internal static class PlyWords
{
    // In order: "Top solder paste" is no mask, and "Top solder" and "Copper-clad core" are no copper.
    private static readonly (PlyRole Role, Regex Words)[] Roles =
    [
        (PlyRole.Total, Words(@"(sub)?totals?|overall|sum|(board|pcb|finished|final|pressed) thickness|总厚度?|板厚")),
        (PlyRole.Ignored, Words(@"\w*paste|^air$|^surface$|丝印|字符")),

        // But "Finish copper" and "Mask and legend" are plies.
        (PlyRole.Ignored, Words(@"(?<!(copper|foil|mask).*)(silk\w*|legend|overlay|finish|enig|enepig|hasl|osp|gold"
            + "|nickel|immersion)(?!.*(copper|foil|mask))")),
        (PlyRole.Plating, Words(@"^((top|bottom|copper|cu) )*(electro)?plat(e|ed|ing)( (top|bottom|copper|cu))*$|电镀")),
        (PlyRole.Mask, Words(@"\w*mask|solder|\w*resist|lpi|psr|sm|s m|cover ?lay|coating|阻焊层?|绿油")),
        (PlyRole.Core, Words("core|芯板")),
        (PlyRole.Prepreg, Words(@"pre ?preg|pp|bond ?ply|adhesive|半固化片")),
        (PlyRole.Prepreg, Words(@"dielectric|laminate|substrate|insulat\w+|fr ?4|polyimide|介质层?")),
        (PlyRole.Copper, Words(@"copper|cu|foil|conduct\w+|metal|sig(nal)?|routing|mixed|plane|gnd|ground|power|pwr|vcc"
            + @"|^(l|layer|in|inner) ?\d+|^(top|bottom|bot)( layer)?$|铜箔?|线路层?")),
    ];

    private static readonly Regex Plane = Words(@"plane|[ad]?gnd|ground|power|pwr|vcc|vdd|reference");
    private static readonly Regex Signal = Words("sig(nal)?|mixed|routing");
    private static readonly Regex CopperIncluded = Words(@"(incl\w*|with) (copper|cu)|(?<!不)含铜");

    public static PlyRole RoleOf(string text)
    {
        string words = Spaced(text);
        return Array.Find(Roles, entry => entry.Words.IsMatch(words)).Role;
    }

    /// <summary>The first text that says either decides.</summary>
    public static bool IsPlane(IEnumerable<string> texts) =>
        texts.Select(Spaced).FirstOrDefault(words => Plane.IsMatch(words) || Signal.IsMatch(words)) is { } telling
        && !Signal.IsMatch(telling);

    /// <summary>Thin cores are sold by their dielectric's thickness, but thick ones with their foils.</summary>
    public static bool IncludesCopper(string text) => CopperIncluded.IsMatch(Spaced(text));

    private static string Spaced(string text) => Regex.Replace(TextDecoding.Narrow(text), @"[\W_]+", " ").Trim();

    private static Regex Words(string pattern) =>
        new($"(?<![a-z])(?:{pattern})(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
