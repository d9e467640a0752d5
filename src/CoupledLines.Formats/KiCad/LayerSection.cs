using CoupledLines.Units;

namespace CoupledLines.Formats.KiCad;

/// <summary>Works out the cross-section that one copper layer of a stack-up has between its planes.</summary>
internal static class LayerSection
{
    /// <param name="planes">Null takes each neighbouring copper layer as a plane.</param>
    public static StackupLayer Of(List<Ply> plies, Ply layer, ICollection<Ply>? planes)
    {
        int index = plies.IndexOf(layer);
        Side above = Side.Along(plies.Take(index).Reverse(), planes), below = Side.Along(plies.Skip(index + 1), planes);
        if ((above.Plane ?? below.Plane) is null)
        {
            throw new InputException(Fault.ConflictingValues, $"{layer.Name} has no plane on either side.");
        }

        // Copper is etched on a core and pressed into prepreg, which fills the space beside it. Failing that, the lower half is mirrored.
        bool mirrored = above.Plane is null || below.Plane is null ? below.Plane is null
            : above.TouchesCore != below.TouchesCore ? above.TouchesCore
            : plies.Take(index).Count(IsCopper) > plies.Skip(index + 1).Count(IsCopper);
        (Side under, Side over) = mirrored ? (above, below) : (below, above);

        List<string?> caveats = [layer.Caveat];
        Ply substrate = Merged(under, layer, caveats);
        var stack = new CrossSection
        {
            Name = layer.Name,
            Width = 0,
            Gap = 0,
            Thickness = layer.Thickness,
            Height = substrate.Thickness,
            Permittivity = substrate.Permittivity,
            LossTangent = substrate.LossTangent,
        };
        if (over.Plane is not null || over.Plies.Exists(ply => ply.Material != Material.Mask))
        {
            Ply cover = Merged(over, layer, caveats);
            LineStructure structure = over.Plane is null ? LineStructure.EmbeddedMicrostrip : LineStructure.Stripline;
            stack = stack with
            {
                Structure = structure,
                CoverHeight = cover.Thickness,
                CoverPermittivity = cover.Permittivity,
                CoverLossTangent = cover.LossTangent
            };
        }
        else if (over.Plies.Find(ply => ply.Thickness > 0) is { } mask)
        {
            caveats.Add(mask.Caveat);
            stack = stack with { MaskThickness = mask.Thickness, MaskPermittivity = mask.Permittivity, MaskLossTangent = mask.LossTangent };
        }

        string named = string.Join(", ", new[] { under.Plane, over.Plane }.OfType<Ply>().Select(plane => plane.Name));
        return new StackupLayer(stack, layer.Name, named, planeAssumed: planes is null, Caveats.Join(caveats));
    }

    private static bool IsCopper(Ply ply) => ply.Material == Material.Copper;

    /// <summary>The plies of one side as one dielectric. The field crosses them, so they add as capacitors in series do.</summary>
    private static Ply Merged(Side side, Ply layer, List<string?> caveats)
    {
        string span = $"between {layer.Name} and {side.Plane?.Name ?? "the surface"}";
        Ply[] dielectrics = [.. side.Plies.Where(ply => !IsCopper(ply) && ply.Thickness > 0)];
        if (dielectrics.Length == 0)
        {
            throw new InputException(Fault.InvalidFile, $"the stack-up has no dielectric of any thickness {span}.");
        }

        caveats.AddRange(side.Plies.Select(ply => ply.Caveat));
        Ply merged = dielectrics[0];
        if (dielectrics.Any(ply => ply.Permittivity != merged.Permittivity || ply.LossTangent != merged.LossTangent))
        {
            double elastance = dielectrics.Sum(ply => ply.Thickness / ply.Permittivity);
            merged = merged with
            {
                Permittivity = dielectrics.Sum(ply => ply.Thickness) / elastance,
                LossTangent = dielectrics.Sum(ply => ply.LossTangent * ply.Thickness / ply.Permittivity) / elastance,
            };
            string each = string.Join(", ", dielectrics.Select(ply => Figures.Of(ply.Permittivity))), mean = Figures.Of(merged.Permittivity, 4);
            caveats.Add($"The unlike sublayers {span} (permittivity {each}) were merged into one of permittivity {mean}.");
        }

        // A signal layer on the way is mostly etched off. Within the board resin takes its place; on the surface nothing does.
        Ply? surface = side.Plane is null ? side.Plies.LastOrDefault(IsCopper) : null;
        return merged with { Thickness = Figures.Tidy(side.Plies.Where(ply => ply != surface).Sum(ply => ply.Thickness)) };
    }

    /// <summary>What lies on one side of a layer, going outward to its plane or to the surface.</summary>
    private sealed record Side(List<Ply> Plies, Ply? Plane)
    {
        public bool TouchesCore => Plies.Find(ply => ply.Thickness > 0)?.IsCore ?? false;

        public static Side Along(IEnumerable<Ply> outward, ICollection<Ply>? planes)
        {
            bool IsPlane(Ply ply) => planes?.Contains(ply) ?? IsCopper(ply);
            return new Side([.. outward.TakeWhile(ply => !IsPlane(ply))], outward.FirstOrDefault(IsPlane));
        }
    }
}
