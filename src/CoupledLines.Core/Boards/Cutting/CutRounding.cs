using CoupledLines.Geometry;

namespace CoupledLines.Boards;

/// <summary>
/// Draws a slice as a cut on a coarse scale, so that cuts which are all but equal, or mirrored, are equal.
/// </summary>
internal static class CutRounding
{
    // As shares of a distance. An impedance follows a gap by a power of 0.3 at most, so each moves it under 0.15 %.
    private const double LegStep = 0.003, GroundStep = 0.01;

    // Distances under this are rounded in equal steps, and those over it in equal ratios.
    private const double Fine = 0.02;

    /// <summary>The legs are terminals 0 and 1, in either order.</summary>
    public static Cut Draw(Stackup stackup, Strip[] legs, IEnumerable<Copper> grounds)
    {
        Interval[] placed = Place(legs);
        List<Copper> pieces =
            [.. legs.Select((leg, i) => new Copper(leg.Layer, placed[i].From, placed[i].To, 0, leg.MaskMargin))];
        foreach (Copper ground in grounds.OrderBy(piece => piece.Layer).ThenBy(piece => piece.Left))
        {
            Copper piece = ground with { Left = Move(ground.Left), Right = Move(ground.Right) };
            Copper last = pieces[^1];
            if (last.Terminal == Copper.Ground && last.Layer == piece.Layer && piece.Left - last.Right < Interval.Hair)
            {
                pieces[^1] = last with { Right = piece.Right };
            }
            else if (piece.Right - piece.Left > Interval.Hair)
            {
                pieces.Add(piece);
            }
        }

        Copper[] plain = Numbered(pieces);
        Copper[] mirrored = Numbered(pieces.Select(piece => piece with { Left = -piece.Right, Right = -piece.Left }));
        return new Cut(stackup, ComesFirst(plain, mirrored) ? plain : mirrored);

        // An edge keeps its distance from the nearest edge of a leg, which is what the field depends on.
        double Move(double edge)
        {
            double least = double.PositiveInfinity, moved = edge;
            for (int i = 0; i < 2 * legs.Length; i++)
            {
                (double was, double now) =
                    i % 2 == 0
                        ? (legs[i / 2].Edges.From, placed[i / 2].From)
                        : (legs[i / 2].Edges.To, placed[i / 2].To);
                if (Math.Abs(edge - was) < least)
                {
                    (least, moved) = (Math.Abs(edge - was), now + Round(edge - was, GroundStep));
                }
            }

            return moved;
        }
    }

    /// <summary>The legs' edges, about a centre that is the same seen from either.</summary>
    private static Interval[] Place(Strip[] legs)
    {
        double own = legs[0].Edges.Length / 2;
        if (legs.Length == 1)
        {
            return [new Interval(-own, own)];
        }

        double other = own * Math.Exp(LegStep * Math.Round(Math.Log(legs[1].Edges.Length / 2 / own) / LegStep));
        double offset = legs[1].Edges.Middle - legs[0].Edges.Middle;
        double gap = Math.Abs(offset) - own - legs[1].Edges.Length / 2;
        double half = legs[0].Layer == legs[1].Layer
            ? Math.Sign(offset) * (Round(gap, LegStep) + own + other) / 2
            : Round(offset, LegStep) / 2;
        return [new Interval(-half - own, -half + own), new Interval(half - other, half + other)];
    }

    private static double Round(double distance, double step)
    {
        double steps = Math.Round(Math.Log(1 + Math.Abs(distance) / Fine) / step);
        return Math.Sign(distance) * Fine * (Math.Exp(steps * step) - 1);
    }

    private static Copper[] Numbered(IEnumerable<Copper> pieces)
    {
        int terminals = 0;
        return
        [
            .. pieces.OrderBy(piece => piece.Layer).ThenBy(piece => piece.Left)
                .Select(piece => piece.Terminal == Copper.Ground ? piece : piece with { Terminal = terminals++ }),
        ];
    }

    private static bool ComesFirst(Copper[] first, Copper[] second)
    {
        foreach ((Copper a, Copper b) in first.Zip(second, (a, b) => (a, b)))
        {
            if (a.Left != b.Left || a.Right != b.Right)
            {
                return a.Left != b.Left ? a.Left < b.Left : a.Right < b.Right;
            }
        }

        return true;
    }
}
