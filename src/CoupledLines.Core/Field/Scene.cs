namespace CoupledLines.Field;

internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double scale, Point a) => new(scale * a.X, scale * a.Y);

    public static Point Midway(Point a, Point b) => 0.5 * (a + b);

    public double DistanceTo(Point start, Point end)
    {
        Point along = end - start, offset = this - start;
        double share = (offset.X * along.X + offset.Y * along.Y) / (along.X * along.X + along.Y * along.Y);
        return (offset - Math.Max(0, Math.Min(1, share)) * along).Length;
    }
}

/// <summary>A convex polygon listed anticlockwise, or the two ends of a strip with no thickness.</summary>
/// <param name="Terminal">Its row in the capacitance matrix, or <see cref="Ground"/>.</param>
internal sealed record Conductor(Point[] Outline, int Terminal)
{
    public const int Ground = -1;

    /// <summary>The lower left of its bounding box.</summary>
    public Point Least { get; } = Bound(Outline, Math.Min);

    /// <summary>The upper right of its bounding box.</summary>
    public Point Greatest { get; } = Bound(Outline, Math.Max);

    public bool IsStrip => Outline.Length == 2;

    public int SideCount => IsStrip ? 1 : Outline.Length;

    public (Point Start, Point End) Side(int index) => (Outline[index], Outline[(index + 1) % Outline.Length]);

    private static Point Bound(Point[] outline, Func<double, double, double> pick)
    {
        Point bound = outline[0];
        foreach (Point corner in outline)
        {
            bound = new Point(pick(bound.X, corner.X), pick(bound.Y, corner.Y));
        }

        return bound;
    }
}

/// <summary>A flat dielectric from the layer below, or the plane, up to <paramref name="Top"/>.</summary>
internal readonly record struct Layer(double Top, double Permittivity);

/// <summary>A dielectric on the top layer, under a surface that runs left to right and touches no conductor.</summary>
/// <param name="Floor">The height of the surface away from the conductors.</param>
internal sealed record Coating(double Base, double Floor, IReadOnlyList<Point> Surface, double Permittivity);

/// <summary>All that the solver knows: conductors and dielectrics over a ground plane at y = 0, with air above the last layer.</summary>
/// <param name="Reach">The |x| where layers, and conductors that run on without end, are cut off.</param>
/// <param name="Mirrored">The scene is symmetric about x = 0, so only its right half needs unknowns.</param>
internal sealed record Scene(
    Conductor[] Conductors, IReadOnlyList<Layer> Layers, Coating? Coating, double? UpperPlane, double Reach, bool Mirrored)
{
    /// <summary>The permittivity just above or just below a point.</summary>
    public double PermittivityAt(Point point, bool above)
    {
        bool Under(double level) => above ? point.Y < level : point.Y <= level;

        for (int layer = 0; layer < Layers.Count; layer++)
        {
            if (Under(Layers[layer].Top))
            {
                return Layers[layer].Permittivity;
            }
        }

        for (int next = 1; next < Coating?.Surface.Count; next++)
        {
            Point left = Coating.Surface[next - 1], right = Coating.Surface[next];
            if (point.X < right.X)
            {
                return Under(left.Y + (right.Y - left.Y) * (point.X - left.X) / (right.X - left.X)) ? Coating.Permittivity : 1;
            }
        }

        return 1;
    }

    public bool IsCutOff(Point point) => Math.Abs(point.X) >= Reach;
}
