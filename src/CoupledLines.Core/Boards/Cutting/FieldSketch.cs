namespace CoupledLines.Boards;

/// <summary>A piece of the copper that is held at 0 V.</summary>
/// <param name="Share">Roughly how much it, or for a plane the plane's openings, change the impedance.</param>
/// <param name="IsPlane">It is part of a layer that hides all beyond it.</param>
internal sealed record Ground(int Layer, Interval Edges, double Share = 0, bool IsPlane = false);

/// <summary>
/// A rough field of a slice, with its copper as a few wires, at a hundredth of the solver's cost. It gives no result
/// itself: it tells which copper is too far or too well shielded to matter, and whether two slices differ.
/// </summary>
internal sealed class FieldSketch
{
    // Copper, or an opening in a plane, that changes the impedance in vacuum by less than this share is left out.
    private const double LeastShare = 3e-4;

    // Wide copper is divided into wires whose widths grow with their distance from the tracks.
    private const double Growth = 0.8;

    // Stands in for a plane where there is none. It is too far to tell on a pair, or beside any other copper.
    private const double FarPlane = 1000;

    // Far more than a file's rounding, and far less than matters.
    private const double Lean = 5e-5;

    private readonly BoardIndex _index;
    private readonly Wire[] _legs;

    public FieldSketch(BoardIndex index, Slice slice)
    {
        (_index, Slice) = (index, slice);
        _legs = Array.ConvertAll(slice.Legs, leg => WireOf(leg.Layer, leg.Edges, 0));
        List<Ground> pieces = [];
        List<Wire> wires = [];
        for (int layer = slice.Above + 1 ?? 0; layer < (slice.Below ?? index.Layers.Count); layer++)
        {
            foreach (Interval part in Slice.CopperOn(layer, slice.Others, slice.Range))
            {
                AddWires(layer, part.Overlap(slice.Range), pieces.Count, wires);
                pieces.Add(new Ground(layer, part));
            }
        }

        double? spacing = slice is { Above: { } above, Below: { } below }
            ? index.Height(above, below) - index.Stackup.Layers[above].Thickness / 2
            : null;
        double[] shares = new double[pieces.Count];

        // Of two wires that tie, this picks the same in a mirror image, by leaning toward the side with more copper.
        double lean = wires.Sum(wire => wire.X / (1 + wire.X * wire.X)) < 0 ? -Lean : Lean;
        Wire[] leaning = Array.ConvertAll(_legs, leg => leg with { X = leg.X + lean });
        double energy = new WireField(spacing).Energy(leaning, wires, LeastShare, shares);
        for (int i = 0; i < pieces.Count; i++)
        {
            if (shares[i] > 0)
            {
                Grounds.Add(pieces[i] with { Share = shares[i] });
                Beside += pieces[i].Layer == slice.Own.Layer ? shares[i] : 0;
            }
        }

        Level = Math.Log(energy) + AddPlane(slice.Above, energy) + AddPlane(slice.Below, energy);
    }

    public Slice Slice { get; }

    /// <summary>The other copper that matters, with a plane's far openings closed.</summary>
    public List<Ground> Grounds { get; } = [];

    /// <summary>Follows the logarithm of the impedance.</summary>
    public double Level { get; }

    /// <summary>Roughly the share by which copper on the track's own layer lowers its impedance.</summary>
    public double Beside { get; }

    /// <summary>A track by itself needs other copper for its current to return by.</summary>
    public bool HasReturn => Grounds.Count > 0 || _legs.Length > 1;

    /// <summary>The radius is a strip's geometric mean distance from itself (Rosa, 1907).</summary>
    private Wire WireOf(int layer, Interval part, int piece)
    {
        double height = (Slice.Below ?? Slice.Above) is { } plane
            ? _index.Height(layer, plane)
            : FarPlane - _index.Depth(layer);
        return new Wire(part.Middle, height, 0.2235 * (part.Length + _index.Stackup.Layers[layer].Thickness), piece);
    }

    private void AddWires(int layer, Interval part, int piece, List<Wire> wires)
    {
        // Laid from the point nearest the track outward, so that they move smoothly with the copper's edge.
        double start = Math.Max(part.From, Math.Min(part.To, 0));
        for (double x = start, next; x < part.To; x = next)
        {
            next = Math.Min(part.To, x + Step(layer, x));
            wires.Add(WireOf(layer, new Interval(x, next), piece));
        }

        for (double x = start, next; x > part.From; x = next)
        {
            next = Math.Max(part.From, x - Step(layer, x));
            wires.Add(WireOf(layer, new Interval(next, x), piece));
        }
    }

    private double Step(int layer, double x)
    {
        double nearest = double.MaxValue;
        foreach (Strip leg in Slice.Legs)
        {
            Position offset = new(x - leg.Edges.Middle, _index.Depth(layer) - _index.Depth(leg.Layer));
            nearest = Math.Min(nearest, Math.Max(offset.Length, leg.Edges.Length / 2));
        }

        return Growth * Math.Max(nearest, 0.01);
    }

    /// <summary>Adds a plane to the grounds, and gives the share by which its openings raise the impedance.</summary>
    private double AddPlane(int? plane, double energy)
    {
        if (plane is not { } layer)
        {
            return 0;
        }

        // By conformal mapping, a slot that fills a small angle θ adds θ²/8 to a wire's potential.
        double total = 0;
        List<Interval> openings = [];
        foreach (Interval opening in Interval.Everything.Without(Slice.CopperOn(layer, Slice.Others, Slice.Range)))
        {
            double angle = Angle(0) - (_legs.Length > 1 ? Angle(1) : 0), share = angle * angle / 8 / energy;
            if (share > LeastShare)
            {
                openings.Add(opening);
                total += share;
            }

            double Angle(int leg) => Slice.Angle(opening, _legs[leg].X, _index.Height(Slice.Legs[leg].Layer, layer));
        }

        List<Interval> copper = Interval.Everything.Without(openings);
        Grounds.AddRange(copper.Select(part => new Ground(layer, part, total, IsPlane: true)));
        return total;
    }
}
