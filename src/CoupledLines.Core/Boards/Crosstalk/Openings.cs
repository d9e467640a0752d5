namespace CoupledLines.Boards;

/// <summary>
/// Where each layer of a slice has no copper. Wires make a poor shield, so the rough field takes a layer that is
/// mostly copper as a solid wall, and what passes a layer is reckoned from the angles that its openings fill.
/// </summary>
internal sealed class Openings
{
    // A layer is a wall if the squares of the angles of its openings add up to less.
    private const double WallLeak = 1;

    // About a track's potential on itself, in units of charge/2πε.
    private const double UsualEnergy = 2;

    private readonly BoardIndex _index;
    private readonly Slice _slice;
    private readonly List<Interval>?[] _ofLayer;

    public Openings(BoardIndex index, Slice slice)
    {
        (_index, _slice, _ofLayer) = (index, slice, new List<Interval>?[index.Layers.Count]);
        Above = Wall(Math.Min(slice.Own.Layer, slice.Legs[^1].Layer), -1, slice.Above);
        Below = Wall(Math.Max(slice.Own.Layer, slice.Legs[^1].Layer), 1, slice.Below);
    }

    /// <summary>The nearest wall over the victim.</summary>
    public int? Above { get; }

    public int? Below { get; }

    public List<Interval> On(int layer) =>
        _ofLayer[layer] ??= Interval.Everything.Without(Slice.CopperOn(layer, _slice.Others, _slice.Range));

    public bool IsWithinWalls(int layer) => !(layer <= Above || layer >= Below);

    /// <summary>The angle that the openings in the walls fill, seen from a track.</summary>
    public double Exposure(Strip track) => Exposure(track, Above) + Exposure(track, Below);

    public double Angle(Interval opening, int layer, Strip track) =>
        Slice.Angle(opening, track.Edges.Middle, _index.Height(track.Layer, layer));

    /// <summary>
    /// The coupling k that the tightest layer between the victim and a track lets through; infinite with none between.
    /// By conformal mapping, a slot that fills small angles from two wires adds θ₁θ₂/8 to their mutual potential.
    /// </summary>
    public double Passing(Strip track)
    {
        Strip own = _slice.Own, last = _slice.Legs[^1];
        double least = double.PositiveInfinity;
        int first = Math.Min(track.Layer, Math.Max(own.Layer, last.Layer)) + 1;
        for (int layer = first; layer < Math.Max(track.Layer, Math.Min(own.Layer, last.Layer)); layer++)
        {
            double potential = 0;
            foreach (Interval opening in On(layer))
            {
                potential += FromVictim(opening, layer) * Angle(opening, layer, track) / 8;
            }

            // A pair sees all of a bare layer alike from both legs, yet it shields nothing.
            bool isMostlyOpen = Exposure(own, layer) > Math.PI / 2 && Exposure(track, layer) > Math.PI / 2;
            least = (isMostlyOpen && IsWithinWalls(layer)) || Math.Abs(least) < Math.Abs(potential) ? least : potential;
        }

        return least / UsualEnergy;
    }

    /// <summary>
    /// The coupling k to a track that lies in a wall. It takes the charge that the wall would have over its width and
    /// half of the clearance on each side, which is the angle that those fill over π.
    /// </summary>
    /// <param name="spacing">Between the walls, if there are two; the field then dies away along them.</param>
    public double InWall(Strip track, double? spacing)
    {
        double Clearance(double edge) => Math.Min(track.Edges.Length, On(track.Layer)
            .Where(opening => opening.From == edge || opening.To == edge).Sum(opening => opening.Length) / 2);

        (double from, double to) = track.Edges;
        double decay = Math.Min(1, Math.Exp(2 - 2 * Math.Abs(track.Edges.Middle) / spacing ?? 0));
        return decay * FromVictim(new Interval(from - Clearance(from), to + Clearance(to)), track.Layer) / Math.PI;
    }

    private double FromVictim(Interval part, int layer) =>
        Angle(part, layer, _slice.Own) - (_slice.Partner is { } partner ? Angle(part, layer, partner) : 0);

    private double Exposure(Strip track, int? wall) =>
        wall is { } layer && layer != track.Layer ? On(layer).Sum(opening => Angle(opening, layer, track)) : 0;

    private int? Wall(int from, int step, int? plane)
    {
        for (int layer = from + step; layer != plane && layer >= 0 && layer < _ofLayer.Length; layer += step)
        {
            if (Array.TrueForAll(_slice.Legs, leg => Leak(layer, leg) < WallLeak))
            {
                return layer;
            }
        }

        return plane;
    }

    private double Leak(int layer, Strip leg) => On(layer).Sum(opening => Math.Pow(Angle(opening, layer, leg), 2));
}
