using System.Text.RegularExpressions;

namespace CoupledLines.Formats.KiCad;

/// <summary>What a KiCad 5 to 9 board says of its layers.</summary>
internal sealed class Board
{
    private readonly List<Ply> _plies;
    private readonly (Ply Ply, string? Alias, bool IsPower)[] _copper;

    private Board(Node root)
    {
        (Root, _plies) = (root, Stackup.Of(root));
        Node[] table = Stackup.CopperLayers(root);
        _copper =
        [
            .. from ply in _plies
               where ply.Material == Material.Copper
               let entry = Array.Find(table, layer => layer.Atom(0) == ply.Name)
               select (ply, entry?.Atom(2) is not "hide" ? entry?.Atom(2) : null, entry?.Atom(1) == "power"),
        ];
    }

    public Node Root { get; }

    public static Board Read(Stream stream, CancellationToken cancellation = default) => new(BoardParser.Parse(stream, cancellation));

    /// <summary>In any letter case, with * and ? as wildcards.</summary>
    public static bool Matches(string pattern, string? name) => name is not null
        && Regex.IsMatch(name, $"^{Regex.Escape(pattern).Replace(@"\*", ".*").Replace(@"\?", ".")}$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <param name="layers">By default, all but the planes named and the layers that the board marks as power.</param>
    /// <param name="planes">By default, each layer's neighbours.</param>
    public List<StackupLayer> SignalLayers(string[]? layers = null, string[]? planes = null)
    {
        Ply[]? planePlies = planes is { Length: > 0 } ? Named(planes, "Plane") : null;
        Ply[] signals = layers is { Length: > 0 }
            ? Named(layers, "Layer")
            : [.. _copper.Where(layer => !layer.IsPower).Select(layer => layer.Ply)];

        // A wildcard may take in the planes, which are then left out; a layer that is named outright may not be one.
        string[] outright = Array.FindAll(layers ?? [], name => name.IndexOfAny(['*', '?']) < 0);
        if (Named(outright, "Layer").Intersect(planePlies ?? []).FirstOrDefault() is { } both)
        {
            throw new InputException(Fault.ConflictingValues, $"{both.Name} is in both -Layer and -Plane: it must be one or the other.");
        }

        List<StackupLayer> rows = [.. signals.Except(planePlies ?? []).Select(ply => LayerSection.Of(_plies, ply, planePlies))];
        return rows.Count > 0 ? rows
            : throw new InputException(Fault.NotFound, "no signal layer is left: each is a plane or a power layer. Name one in -Layer.");
    }

    private Ply[] Named(string[] patterns, string parameter)
    {
        bool Fits(string pattern, (Ply Ply, string? Alias, bool) layer) =>
            Matches(pattern, layer.Ply.Name) || Matches(pattern, layer.Alias);
        return Array.Find(patterns, pattern => !_copper.Any(layer => Fits(pattern, layer))) is { } stray
            ? throw new InputException(Fault.NotFound,
                $"{parameter} '{stray}' is not a copper layer of the board, which has " +
                $"{string.Join(", ", _copper.Select(layer => layer.Ply.Name))}.")
            : [.. _copper.Where(layer => patterns.Any(pattern => Fits(pattern, layer))).Select(layer => layer.Ply)];
    }
}
