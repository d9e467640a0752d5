using System.Text;

namespace CoupledLines.Tests;

/// <summary>
/// Writes a dense six-layer KiCad board: pairs and single tracks that wander at 45°, vias with their holes in both
/// planes, a slot, and pours. A tile holds about 4 m of track. Every tile has a seed and track widths of its own, so
/// that no tile's cuts serve another.
/// </summary>
internal sealed class BoardGenerator
{
    private const double TileWidth = 24, BandHeight = 1.1, ViaSize = 0.4, Clearance = 0.15;

    private static readonly string[] Layers = ["F.Cu", "In1.Cu", "In2.Cu", "In3.Cu", "In4.Cu", "B.Cu"];
    private static readonly double[] Dielectrics = [0.2, 0.4, 0.2, 0.4, 0.2];

    private readonly StringBuilder _text = new();
    private Random _random;
    private double _widening;

    private BoardGenerator()
    {
    }

    /// <param name="bands">Rows of tracks in a tile.</param>
    public static string Write(int tiles, int bands = 64)
    {
        var board = new BoardGenerator();
        board.Add($"(kicad_pcb (version 20260206) (layers");
        Array.ForEach(Layers, layer => board.Add($"(0 \"{layer}\" signal)"));
        board.Add($") (setup (stackup");
        board.Mask("F");
        for (int layer = 0; layer < Layers.Length; layer++)
        {
            board.Add($"(layer \"{Layers[layer]}\" (type \"copper\") (thickness {(layer % 5 == 0 ? 0.035 : 0.0175)}))");
            if (layer < Dielectrics.Length)
            {
                board.Add($"(layer \"dielectric {layer + 1}\" (type \"{(layer % 2 == 0 ? "prepreg" : "core")}\")");
                board.Add(
                    $"(thickness {Dielectrics[layer]}) (epsilon_r {4.1 + 0.4 * (layer % 2):F1}) (loss_tangent 0.02))");
            }
        }

        board.Mask("B");
        board.Add($"))");
        for (int tile = 0; tile < tiles; tile++)
        {
            board.Tile(tile, bands);
        }

        return board._text.Append(')').ToString();
    }

    private void Add(FormattableString line) => _text.AppendLine(FormattableString.Invariant(line));

    private void Mask(string side) =>
        Add($"(layer \"{side}.Mask\" (type \"Solder Mask\") (thickness 0.015) (epsilon_r 3.8) (loss_tangent 0.02))");

    private double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    private void Tile(int tile, int bands)
    {
        (_random, _widening) = (new Random(tile), 0.001 * tile);
        double left = tile * TileWidth, right = left + TileWidth;
        List<(double X, double Y)> holes = [];
        for (int band = 0; band < bands; band++)
        {
            double y = (band + 2) * BandHeight;
            string name = $"T{tile}_{band}";
            if (band % 8 == 7)
            {
                Fill("F.Cu", [(left, y - 0.6), (right, y - 0.6), (right, y + 0.6), (left, y + 0.6)]);
            }
            else if (band % 4 == 0)
            {
                var path = Wander(left + 1, right - 1, y, 0.12);
                Net($"{name}_P", 0.15, [.. path.Select(point => (point.X + point.Shift, point.Y - 0.15))], "F.Cu");
                Net($"{name}_N", 0.15, [.. path.Select(point => (point.X - point.Shift, point.Y + 0.15))], "F.Cu");
            }
            else
            {
                double via = left + Between(5, TileWidth - 5);
                Tracks(name, 0.2, Plain(Wander(left + 1, via, y, 0.25)), "F.Cu");
                Tracks(name, 0.2, Plain(Wander(via, right - 1, y, 0.25)), "B.Cu");
                Add($"(via (at {via:F4} {y:F4}) (size {ViaSize}) (drill 0.2)");
                Add($"(layers \"F.Cu\" \"B.Cu\") (net \"{name}\"))");
                Pad(name, (left + 1, y), "F.Cu");
                Pad(name, (right - 1, y), "B.Cu");
                holes.Add((via, y));
            }

            Net($"{name}_A", 0.12, Plain(Wander(left + 1, right - 1, y + BandHeight / 2, 0.12)), "In2.Cu");
            if (band % 2 == 0)
            {
                Net($"{name}_B", 0.12, Plain(Wander(left + 1, right - 1, y + BandHeight / 2, 0.12)), "In3.Cu");
            }
        }

        double bottom = (bands + 4) * BandHeight, slot = left + 3;
        (double, double)[] notch = [(slot, 0), (slot, bottom / 4), (slot + 0.4, bottom / 4), (slot + 0.4, 0)];
        var slits = holes.SelectMany(hole => Hole(hole, right)).ToList();
        Fill("In1.Cu", [(left, 0), .. notch, (right, 0), .. slits, (right, bottom), (left, bottom)]);
        Fill("In4.Cu", [(left, 0), (right, 0), .. slits, (right, bottom), (left, bottom)]);
    }

    /// <summary>From the plane's right edge along a slit, round a via's clearance, and back.</summary>
    private static IEnumerable<(double, double)> Hole((double X, double Y) at, double edge)
    {
        const double Radius = ViaSize / 2 + Clearance;
        var ring = Enumerable.Range(0, 33).Select(i => -i * Math.PI / 16)
            .Select(angle => (at.X + Radius * Math.Cos(angle), at.Y + Radius * Math.Sin(angle)));
        return [(edge, at.Y), .. ring, (edge, at.Y)];
    }

    private static List<(double, double)> Plain(List<(double X, double Y, double Shift)> path) =>
        path.ConvertAll(point => (point.X, point.Y));

    /// <summary>
    /// Level runs joined by jogs. A pair keeps its gap if its legs turn Shift before and after a corner.
    /// </summary>
    private List<(double X, double Y, double Shift)> Wander(double from, double to, double centre, double room)
    {
        List<(double X, double Y, double Shift)> path = [(from, centre, 0)];
        double y = centre;
        for (double x = from + Between(1, 2); x < to - 1; x += Between(1.5, 4))
        {
            bool isLast = x > to - 5.5;
            double next = isLast ? centre : centre + Between(-room, room);
            double shift = Math.Sign(next - y) * 0.15 * Math.Tan(Math.PI / 8);
            path.AddRange([(x, y, shift), (x + Math.Abs(next - y), next, shift)]);
            y = next;
            if (isLast)
            {
                break;
            }
        }

        return [.. path, (to, centre, 0)];
    }

    private void Net(string net, double width, List<(double X, double Y)> path, string layer)
    {
        Tracks(net, width, path, layer);
        Pad(net, path[0], layer);
        Pad(net, path[^1], layer);
    }

    private void Tracks(string net, double width, List<(double X, double Y)> path, string layer)
    {
        foreach (var (from, to) in path.Zip(path.Skip(1)))
        {
            Add($"(segment (start {from.X:F4} {from.Y:F4}) (end {to.X:F4} {to.Y:F4}) (width {width + _widening:F4})");
            Add($"(layer \"{layer}\") (net \"{net}\"))");
        }
    }

    private void Pad(string net, (double X, double Y) at, string layer)
    {
        Add($"(footprint \"end\" (layer \"F.Cu\") (at {at.X:F4} {at.Y:F4})");
        Add($"(property \"Reference\" \"J{_text.Length}\")");
        Add($"(pad \"1\" smd rect (at 0 0) (size 0.4 0.15) (layers \"{layer}\") (net \"{net}\")))");
    }

    private void Fill(string layer, List<(double X, double Y)> outline)
    {
        Add($"(zone (net \"GND\") (layer \"{layer}\") (fill yes) (filled_polygon (layer \"{layer}\") (pts");
        outline.ForEach(point => Add($"(xy {point.X:F4} {point.Y:F4})"));
        Add($")))");
    }
}
