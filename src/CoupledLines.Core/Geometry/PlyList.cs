using CoupledLines.Units;

namespace CoupledLines.Geometry;

/// <summary>Dielectrics as text, such as "0.254mm 3.0 0.002 | 1.0mm 4.6": thickness, permittivity, loss tangent.</summary>
internal static class PlyList
{
    /// <param name="lossTangent">Of a ply that gives none.</param>
    public static Ply[] Read(string name, string text, double lossTangent) =>
        Array.ConvertAll(text.Split('|'), ply => ReadPly(name, ply, lossTangent));

    public static string Write(IEnumerable<Ply> plies) => string.Join(" | ", plies.Select(ply =>
        $"{Figures.Of(ply.Thickness, 15)}mm {Figures.Of(ply.Permittivity, 15)} {Figures.Of(ply.LossTangent, 15)}"));

    public static double Thickness(IEnumerable<Ply> plies) => Figures.Tidy(plies.Sum(ply => ply.Thickness));

    /// <summary>The field crosses the plies, so they add as capacitors in series do.</summary>
    public static double Permittivity(IReadOnlyList<Ply> plies) =>
        plies.Sum(ply => ply.Thickness) / plies.Sum(Elastance);

    /// <summary>Weighted as the field's energy is in that series.</summary>
    public static double LossTangent(IReadOnlyList<Ply> plies) =>
        plies.Sum(ply => ply.LossTangent * Elastance(ply)) / plies.Sum(Elastance);

    /// <summary>The plies scaled alike to a total thickness and a series permittivity; with no text, one ply.</summary>
    public static Ply[] Scaled(string name, string? text, double thickness, double permittivity, double lossTangent)
    {
        if (text is null)
        {
            return [new Ply(PlyKind.Dielectric, thickness, permittivity, lossTangent)];
        }

        Ply[] plies = Read(name, text, lossTangent);
        double thicker = thickness / Thickness(plies), stronger = permittivity / Permittivity(plies);
        return Array.ConvertAll(
            plies, ply => ply with { Thickness = ply.Thickness * thicker, Permittivity = ply.Permittivity * stronger });
    }

    private static double Elastance(Ply ply) => ply.Thickness / ply.Permittivity;

    private static Ply ReadPly(string name, string text, double lossTangent)
    {
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length is < 2 or > 3)
        {
            throw new InputException(Fault.InvalidNumber,
                $"{name} has the ply '{text.Trim()}': give a thickness, a permittivity and optionally a loss tangent.");
        }

        double Number(int index, Dimension dimension) =>
            NumberReader.Read(name, words[index], dimension, decimalComma: false)!.Value.Value;
        return new Ply(
            PlyKind.Dielectric, Number(0, Dimension.Length), Number(1, Dimension.Number),
            words.Length == 3 ? Number(2, Dimension.Fraction) : lossTangent);
    }
}
