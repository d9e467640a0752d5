namespace CoupledLines.Field;

/// <summary>A flat dielectric from the layer below, or from the very bottom, up to <paramref name="Top"/>.</summary>
internal readonly record struct Layer(double Top, double Permittivity);

/// <summary>
/// A dielectric on a face of the board, out to a surface that runs left to right and touches no conductor.
/// </summary>
/// <param name="Floors">The heights at which the surface lies flat, away from the conductors.</param>
/// <param name="OnTop">It lies on the last layer; otherwise it hangs in the first, which is then air.</param>
internal sealed record Coating(
    double Base, double[] Floors, IReadOnlyList<Point> Surface, double Permittivity, bool OnTop)
{
    public double HeightAt(double x)
    {
        for (int next = 1; next < Surface.Count; next++)
        {
            Point left = Surface[next - 1], right = Surface[next];
            if (x < right.X)
            {
                return left.Y + (right.Y - left.Y) * (x - left.X) / (right.X - left.X);
            }
        }

        return Base;
    }
}

/// <summary>
/// A cut as polygons and layers, in millimetres with y upward, over a plane at y = 0 and with air above the last layer.
/// </summary>
/// <param name="Reach">The |x| where layers, and conductors that run on without end, are cut off.</param>
internal sealed record Scene(Conductor[] Conductors, IReadOnlyList<Layer> Layers, Coating[] Coatings, double Reach)
{
    public double? UpperPlane { get; init; }

    /// <summary>
    /// There is no plane. A distant one stands in, at <see cref="LowerPlane"/>, and must be left with no charge;
    /// for that the ground copper, if there is any, is the last terminal.
    /// </summary>
    public bool IsFloating { get; init; }

    /// <summary>The scene is symmetric about x = 0, so only its right half needs unknowns.</summary>
    public bool Mirrored { get; init; }

    /// <summary>The cut's only plane was above its terminals, so it is drawn upside down.</summary>
    public bool TurnedOver { get; init; }

    /// <summary>Where x = 0 lies in the cut.</summary>
    public double Centre { get; init; }

    public double LowerPlane => IsFloating ? -10 * Reach : 0;

    public int Terminals
    {
        get
        {
            int last = Conductor.Ground;
            foreach (Conductor conductor in Conductors)
            {
                last = Math.Max(last, conductor.Terminal);
            }

            return last + 1;
        }
    }

    /// <summary>A length under this is rounding error.</summary>
    public double Negligible => 1e-11 * (IsFloating ? Layers[Layers.Count - 1].Top : Conductors[0].Least.Y);

    /// <summary>The permittivity just above or just below a point.</summary>
    public double PermittivityAt(Point point, bool above)
    {
        bool Under(double level) => above ? point.Y < level : point.Y <= level;

        foreach (Coating coating in Coatings)
        {
            if (Under(coating.Base) != coating.OnTop)
            {
                return Under(coating.HeightAt(point.X)) == coating.OnTop ? coating.Permittivity : 1;
            }
        }

        for (int layer = 0; layer < Layers.Count; layer++)
        {
            if (Under(Layers[layer].Top))
            {
                return Layers[layer].Permittivity;
            }
        }

        return 1;
    }

    /// <summary>The distance from a conductor's corner to the nearest plane or other conductor.</summary>
    public double Clearance(Conductor own, Point corner)
    {
        double clearance = Math.Min(corner.Y - LowerPlane, UpperPlane - corner.Y ?? double.MaxValue);
        foreach (Conductor other in Conductors)
        {
            if (!ReferenceEquals(other, own) && other.BoxDistanceTo(corner) < clearance)
            {
                clearance = Math.Min(clearance, other.DistanceTo(corner));
            }
        }

        return clearance;
    }

    public bool IsCutOff(Point point) => Math.Abs(point.X) >= Reach;
}
