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
