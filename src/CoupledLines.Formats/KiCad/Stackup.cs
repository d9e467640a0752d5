using CoupledLines.Units;

namespace CoupledLines.Formats.KiCad;

internal enum Material
{
    Copper,
    Dielectric,
    Mask,
}

/// <summary>One sheet of a board: a copper layer, a solder mask, or one sublayer of a dielectric.</summary>
/// <param name="Caveat">Names the defaults that stand in for what the file leaves out.</param>
internal sealed record Ply(string Name, Material Material, double Thickness, double Permittivity, double LossTangent,
    bool IsCore, string? Caveat);

/// <summary>Reads a board's plies from top to bottom.</summary>
internal static class Stackup
{
    // KiCad's defaults.
    private const double CopperThickness = 0.035, MaskThickness = 0.01, MaskPermittivity = 3.3, Fr4Permittivity = 4.5,
        Fr4LossTangent = 0.02, BoardThickness = 1.6;

    private static readonly string[] CopperTypes = ["signal", "power", "mixed", "jumper"];

    /// <summary>The entries of the layer table that are copper: (0 "F.Cu" signal "Top").</summary>
    public static Node[] CopperLayers(Node board) =>
        [.. (board.List("layers")?.Items ?? []).Where(layer => CopperTypes.Contains(layer.Atom(1)))];

    public static List<Ply> Of(Node board)
    {
        Node[] copper = CopperLayers(board);
        Node[] layers = [.. board.List("setup")?.List("stackup")?.Lists("layer") ?? []];
        if (layers.Length == 0)
        {
            return copper.Length == 2 ? TwoLayerDefault(board, copper) : throw new InputException(Fault.MissingValue,
                $"the board has {copper.Length} copper layers and no stack-up, and a guess would be far from any real board. " +
                "Enter one in KiCad 6 or later, under File > Board Setup > Board Stackup > Physical Stackup.");
        }

        List<Ply> plies = [.. layers.SelectMany(Plies)];
        string[] stacked = [.. plies.Where(ply => ply.Material == Material.Copper).Select(ply => ply.Name)];
        return stacked.Length >= 2 && stacked.Distinct().Count() == stacked.Length && stacked.Length == copper.Length
            ? plies
            : throw layers[0].Error($"the stack-up has {stacked.Distinct().Count()} different copper layers and the board " +
                $"{copper.Length}. Save it again from KiCad's Board Setup.");
    }

    private static List<Ply> TwoLayerDefault(Node board, Node[] copper)
    {
        Node? given = board.List("general")?.List("thickness");
        double core = (given?.Number(minimum: 0.1) ?? BoardThickness) - 2 * (CopperThickness + MaskThickness);
        string Size(double size) => Dimension.Length.Format(size);
        string caveat = $"The board has no stack-up, so KiCad's default stands in: {Size(core)} of FR4 of permittivity " +
            $"{Figures.Of(Fr4Permittivity)}, {Size(CopperThickness)} of copper and {Size(MaskThickness)} of mask.";
        Ply mask = new("mask", Material.Mask, MaskThickness, MaskPermittivity, 0, false, null);
        Ply Copper(Node layer) => new(layer.Atom(0) ?? "", Material.Copper, CopperThickness, 1, 0, false, null);
        return [mask, Copper(copper[0]), new("core", Material.Dielectric, core, Fr4Permittivity, Fr4LossTangent, true, caveat),
            Copper(copper[1]), mask];
    }

    private static IEnumerable<Ply> Plies(Node layer)
    {
        string name = layer.Atom(0) ?? throw layer.Error("a layer of the stack-up has no name."), type = layer.List("type")?.Atom(0) ?? "";
        bool Is(string suffix) => name.EndsWith(suffix, StringComparison.Ordinal);
        if (Is(".SilkS") || Is(".Paste"))
        {
            yield break;
        }

        // As in KiCad, whatever is not a layer of the board is a dielectric.
        Material material = Is(".Cu") || type == "copper" ? Material.Copper : Is(".Mask") ? Material.Mask : Material.Dielectric;
        List<List<Node>> sublayers = [[]];
        foreach (Node item in layer.Items!.Skip(1))
        {
            if (item.Text == "addsublayer")
            {
                sublayers.Add([]);
            }
            else
            {
                sublayers[sublayers.Count - 1].Add(item);
            }
        }

        for (int index = 0; index < sublayers.Count; index++)
        {
            string label = sublayers.Count > 1 ? $"sublayer {index + 1} of {name}" : name;
            yield return Read(layer with { Items = sublayers[index] }, label, material, type == "core");
        }
    }

    private static Ply Read(Node fields, string name, Material material, bool isCore)
    {
        List<string> defaults = [];
        double Field(string key, string label, double standIn, double minimum = 0)
        {
            if (fields.Lists(key).Skip(1).FirstOrDefault() is { } again)
            {
                throw again.Error($"{name} gives {key} twice.");
            }

            defaults.AddRange(fields.List(key) is null ? [$"{label} {Figures.Of(standIn)}"] : []);
            return fields.List(key)?.Number(minimum) ?? standIn;
        }

        bool mask = material == Material.Mask;
        double thickness = Field("thickness", "thickness in mm", material == Material.Copper ? CopperThickness : mask ? MaskThickness : 0);
        (double permittivity, double lossTangent) = material == Material.Copper || thickness == 0
            ? (1, 0)
            : (Field("epsilon_r", "permittivity", mask ? MaskPermittivity : Fr4Permittivity, minimum: 1),
                Field("loss_tangent", "loss tangent", mask ? 0 : Fr4LossTangent));
        return new Ply(name, material, thickness, permittivity, lossTangent, isCore,
            defaults.Count > 0 ? $"KiCad's default stands in for what {name} leaves out: {string.Join(", ", defaults)}." : null);
    }
}
