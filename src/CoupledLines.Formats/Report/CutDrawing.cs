using CoupledLines.Field;
using CoupledLines.Geometry;
using static CoupledLines.Formats.Report.ScenePainter;

namespace CoupledLines.Formats.Report;

/// <summary>Any cut to scale, the right way up, as far as its nearest solid planes, over a scale bar.</summary>
internal static class CutDrawing
{
    private const double Width = 440, Margin = 8, Tallest = 220;

    /// <param name="length">Gives the scale bar its unit.</param>
    /// <param name="halfSpan">The least to show on each side of the terminals' middle, in millimetres.</param>
    public static string Of(Cut cut, Column length, double halfSpan = 0)
    {
        Scene scene = CutScene.Of(cut);
        (double bottom, double top) = Extent(scene);
        double edge = scene.Conductors.Where(conductor => conductor.Terminal >= 0 && conductor.Terminal < cut.Terminals)
            .Max(conductor => conductor.Greatest.X);
        halfSpan = Math.Max(halfSpan, Math.Max(2 * edge, edge + top - bottom));
        double scale = Math.Min((Width / 2 - Margin) / halfSpan, Tallest / (top - bottom));
        double zeroAt = Margin + scale * (scene.TurnedOver ? -bottom : top);
        var painter = new ScenePainter(scene, Margin, Width - Margin, scale, zeroAt);
        painter.Dielectric();
        painter.Conductors(cut.Terminals);

        double barAt = Margin + scale * (top - bottom) + 20;
        double bar = Math.Pow(10, Math.Floor(Math.Log10(painter.HalfSpan * length.Scale))) / length.Scale;
        painter.Add(
            $"<path d=\"M{N(Margin)} {N(barAt - 4)}v8m0 -4h{N(bar * scale)}m0 -4v8\" stroke=\"#1b1f24\"/>" +
            $"<text x=\"{N(2 * Margin + bar * scale)}\" y=\"{N(barAt + 4.5)}\">{length.WithUnit(bar)}</text>");
        return painter.ToSvg("Cross-section", Width, barAt + 12);
    }
}
