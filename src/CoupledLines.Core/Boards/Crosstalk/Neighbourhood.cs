namespace CoupledLines.Boards;

/// <summary>Another signal, where it crosses a victim's slice once.</summary>
/// <param name="Legs">Its track, or both of a pair's with the nearer first.</param>
/// <param name="Rough">Its coupling k in vacuum by the wires, with the first leg of each line as the positive.</param>
internal sealed record Neighbour(Line Line, Strip[] Legs, double Rough);

/// <summary>
/// The signals in a victim's slice, each with a rough coupling from a field of wires, at a hundredth of the solver's
/// cost. It tells which are worth solving, and how a coupling changes between the cuts that are solved.
/// </summary>
internal sealed class Neighbourhood
{
    // A coupling under this gives a share of under 0.1 % along 150 mm at 100 ps.
    private const double LeastCoupling = 2e-4;

    // Between two planes a field falls by e^π in each of their spacings.
    private const double Spacings = 3;

    // A pair's leg that seems alone this near the end of a slice may have its partner just beyond.
    private const double Rim = 1;

    private readonly BoardIndex _index;

    public Neighbourhood(BoardIndex index, Signals signals, Slice slice)
    {
        (_index, Slice, Frame) = (index, slice, new WireFrame(index, slice));
        double reach = Spacings * Frame.Spacing ?? double.PositiveInfinity;
        Range = slice.Range.Overlap(
            new Interval(slice.Legs.Min(leg => leg.Edges.From) - reach, slice.Legs.Max(leg => leg.Edges.To) + reach));
        for (int layer = slice.Above + 1 ?? 0; layer < (slice.Below ?? index.Layers.Count); layer++)
        {
            AddPieces(layer, signals);
        }

        IsShorted = slice.IsShorted;
        if (!IsShorted && Pieces.Exists(piece => piece.Run is not null))
        {
            AddNeighbours(signals);
        }
    }

    public Slice Slice { get; }

    public WireFrame Frame { get; }

    /// <summary>The part of the slice that the victim's field reaches.</summary>
    public Interval Range { get; }

    /// <summary>The copper between the planes, with what touches joined. Only a signal's track has a run.</summary>
    public List<Strip> Pieces { get; } = [];

    public List<Neighbour> Neighbours { get; } = [];

    public bool IsShorted { get; }

    /// <summary>From copper to copper.</summary>
    public double Gap(Neighbour neighbour) =>
        neighbour.Legs.Min(leg => Math.Min(Gap(Slice.Own, leg), Gap(Slice.Legs[^1], leg)));

    /// <summary>The angle that the openings in the bounding planes fill, seen from a track.</summary>
    public double Exposure(Strip track) => Exposure(track, Slice.Above) + Exposure(track, Slice.Below);

    private double Exposure(Strip track, int? plane) => plane is not { } layer
        ? 0
        : Interval.Everything.Without(Slice.CopperOn(layer, Slice.Others, Slice.Range))
            .Sum(opening => Slice.Angle(opening, track.Edges.Middle, _index.Height(track.Layer, layer)));

    private double Gap(Strip a, Strip b)
    {
        double through = _index.Height(a.Layer, b.Layer) - _index.Stackup.Layers[a.Layer].Thickness / 2;
        return new Position(Math.Max(0, -a.Edges.Overlap(b.Edges).Length), Math.Max(0, through)).Length;
    }

    private void AddPieces(int layer, Signals signals)
    {
        List<Strip> strips = Slice.Others.FindAll(strip => strip.Layer == layer);
        foreach (Interval part in Slice.CopperOn(layer, strips, Slice.Range))
        {
            if (part.Overlap(Range).Length <= 0)
            {
                continue;
            }

            // Tracks of one net overlap where they meet, and the widest speaks for them.
            Strip piece = new(layer, default, null);
            foreach (Strip strip in strips)
            {
                bool isWider = part.Contains(strip.Edges.Middle) && strip.Edges.Length > piece.Edges.Length;
                piece = isWider && strip.Run is not null && signals.LineOf(strip.Net) is not null ? strip : piece;
            }

            Pieces.Add(double.IsInfinity(part.Length) ? new Strip(layer, part, null) : piece with { Edges = part });
        }
    }

    private void AddNeighbours(Signals signals)
    {
        Grounding grounding = new(
            Frame.Field, Frame.Divide(Pieces, Range, Slice.Legs), Array.ConvertAll(Slice.Legs, Frame.WireOf));
        grounding.GroundWhile((coupling, _) => Math.Abs(coupling) / LeastCoupling);
        double[] charges = grounding.Charges(Pieces.Count);
        HashSet<int> taken = [];
        for (int i = 0; i < Pieces.Count; i++)
        {
            if (charges[i] == 0 || signals.LineOf(Pieces[i].Net) is not { } line || !taken.Add(i))
            {
                continue;
            }

            int[] legs = [i];
            if (PartnerOf(i, line) is { } other && PartnerOf(other, line) == i)
            {
                taken.Add(other);
                legs = Gap(Slice.Own, Pieces[other]) < Gap(Slice.Own, Pieces[i]) ? [other, i] : [i, other];
            }
            else if (line.IsPair && (Pieces[i].Edges.From < Slice.Range.From + Rim
                || Pieces[i].Edges.To > Slice.Range.To - Rim))
            {
                continue;
            }

            // A line at 0 V takes the charge −P12/P22, and k = P12/√(P11 P22).
            Strip[] strips = Array.ConvertAll(legs, leg => Pieces[leg]);
            double charge = legs.Length > 1 ? (charges[legs[0]] - charges[legs[1]]) / 2 : charges[i];
            double energy = Grounding.Energy(Frame.Field, Array.ConvertAll(strips, Frame.WireOf));
            double rough = -charge * Math.Sqrt(energy / grounding.Energies[0]);
            if (Math.Abs(rough) > LeastCoupling / 2)
            {
                Neighbours.Add(new Neighbour(line, strips, rough));
            }
        }
    }

    /// <summary>The nearest piece of a pair's other leg.</summary>
    private int? PartnerOf(int piece, Line line)
    {
        Net? partner = line.PartnerOf(Pieces[piece].Net)?.Net;
        (int? nearest, double least) = (null, double.MaxValue);
        for (int i = 0; partner is not null && i < Pieces.Count; i++)
        {
            if (Pieces[i].Net == partner && Gap(Pieces[piece], Pieces[i]) is var gap && gap < least)
            {
                (nearest, least) = (i, gap);
            }
        }

        return nearest;
    }
}
