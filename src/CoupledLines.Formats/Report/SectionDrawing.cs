using System.Globalization;
using System.Text;
using CoupledLines.Field;
using CoupledLines.Geometry;

namespace CoupledLines.Formats.Report;

/// <summary>
/// A cross-section to scale, from the very outline that the solver meshes. Every label stands in a column at the right,
/// on a leader, so that none can collide however extreme the proportions are.
/// </summary>
internal sealed class SectionDrawing
{
    private const double Width = 440, Left = 4, Right = 250, LabelsAt = 286, TallestStack = 190, LineHeight = 17, PlaneThickness = 4;
    private const string Copper = "#c9803a", Substrate = "#dfe6c3", Cover = "#eef1dc", Mask = "#79b98f";

    private readonly StringBuilder _svg = new();
    private readonly CrossSection _section;
    private readonly Column _length;
    private readonly Scene _scene;
    private readonly double _scale, _halfSpan, _planeAt;
    private double _lastLabel;

    private SectionDrawing(CrossSection section, Column length)
    {
        (_section, _length) = (section, length);
        _scene = CutScene.Of(SectionCut.Of(section));
        double edge = section.Gap / 2 + section.Width + (section.GroundGap ?? 0);
        double top = new[] { _scene.Layers.Max(layer => layer.Top), _scene.Conductors[0].Greatest.Y,
            _scene.Coatings.FirstOrDefault()?.Surface.Max(point => point.Y) ?? 0 }.Max();
        _scale = Math.Min((Right - Left) / (2.5 * edge), TallestStack / top);
        _halfSpan = (Right - Left) / 2 / _scale;
        _planeAt = (section.GroundGap is null ? 3 : 4) * LineHeight + 16 + top * _scale;
    }

    public static string Of(CrossSection section, Column length) => new SectionDrawing(section, length).Draw();

    private static string N(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private string Draw()
    {
        Materials();
        double height = _section.Height, inner = _section.Gap / 2, outer = inner + _section.Width;
        double copperTop = height + _section.Thickness;
        Across(nameof(_section.Separation), _section.Separation, -(inner + outer) / 2, (inner + outer) / 2);
        Across(nameof(_section.Gap), _section.Gap, -inner, inner);
        Across(nameof(_section.Width), _section.Width, inner, outer);
        if (_section.GroundGap is { } groundGap)
        {
            Across(nameof(_section.GroundGap), groundGap, outer, outer + groundGap);
        }

        if (_section.HasCover)
        {
            Upright("Cover", _section.CoverHeight!.Value, copperTop);
        }

        if (_section.Thickness > 0)
        {
            Upright(nameof(_section.Thickness), _section.Thickness, height);
        }

        Upright(nameof(_section.Height), height, 0);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 {N(Width)} " +
            $"{N(Math.Max(_planeAt + PlaneThickness, _lastLabel) + 12)}\" " +
            $"font-family=\"Arial, Helvetica, sans-serif\" font-size=\"13\"><title>Cross-section</title>{_svg}</svg>";
    }

    private void Materials()
    {
        for (int layer = _scene.Layers.Count - 1; layer >= 0; layer--)
        {
            double top = _scene.Layers[layer].Top;
            Band(Y(top), _planeAt, top <= _scene.Conductors[0].Least.Y ? Substrate : _section.HasCover ? Cover : Mask);
        }

        if (_scene.Coatings is [var coating])
        {
            Polygon([new Point(-_halfSpan, coating.Base), .. coating.Surface.Select(Reaching), new Point(_halfSpan, coating.Base)], Mask,
                "none");
        }

        // The outline keeps copper of no thickness visible.
        Array.ForEach(_scene.Conductors, conductor => Polygon(conductor.Outline.Select(Reaching), Copper, "#7a4a1a"));
        Band(_planeAt, _planeAt + PlaneThickness, Copper);
        if (_scene.UpperPlane is { } plane)
        {
            Band(Y(plane) - PlaneThickness, Y(plane), Copper);
        }
    }

    private void Across(string name, double size, double from, double to)
    {
        double y = _lastLabel + LineHeight;
        Path($"M{N(X(from))} {N(y)}V{N(Y(_section.Height))}M{N(X(to))} {N(y)}V{N(Y(_section.Height))}", faint: true);
        Path($"M{N(X(from))} {N(y - 4)}v8m0 -4H{N(X(to))}m0 -4v8", faint: false);
        Label(name, size, X(to), y);
    }

    private void Upright(string name, double size, double bottom)
    {
        double from = Y(bottom), to = Y(bottom + size), x = Right + 8;
        Path($"M{N(x - 4)} {N(from)}h8m-4 0V{N(to)}m-4 0h8", faint: false);
        Label(name, size, x, (from + to) / 2);
    }

    private void Label(string name, double size, double x, double y)
    {
        _lastLabel = Math.Max(y, _lastLabel + LineHeight);
        Path($"M{N(x)} {N(y)}H{N(Right + 14)}L{N(LabelsAt - 4)} {N(_lastLabel)}", faint: true);
        Add($"<text x=\"{N(LabelsAt)}\" y=\"{N(_lastLabel + 4.5)}\">{name} {_length.WithUnit(size)}</text>");
    }

    private void Band(double top, double bottom, string fill) =>
        Add($"<rect x=\"{N(Left)}\" y=\"{N(top)}\" width=\"{N(Right - Left)}\" height=\"{N(bottom - top)}\" fill=\"{fill}\"/>");

    private void Polygon(IEnumerable<Point> points, string fill, string stroke) =>
        Add($"<polygon points=\"{string.Join(" ", points.Select(point => $"{N(X(point.X))},{N(Y(point.Y))}"))}\" fill=\"{fill}\" " +
            $"stroke=\"{stroke}\"/>");

    private void Path(string data, bool faint) =>
        Add($"<path d=\"{data}\" fill=\"none\" " +
            $"{(faint ? "stroke=\"#8a929b\" stroke-width=\".6\" stroke-dasharray=\"2 2\"" : "stroke=\"#1b1f24\"")}/>");

    private void Add(string element) => _svg.Append(element);

    /// <summary>What runs on without end goes to the drawing's edge.</summary>
    private Point Reaching(Point point) => _scene.IsCutOff(point) ? point with { X = Math.Sign(point.X) * _halfSpan } : point;

    private double X(double x) => Math.Max(Left, Math.Min(Right, (Left + Right) / 2 + x * _scale));

    private double Y(double y) => _planeAt - y * _scale;
}
