using CoupledLines.Field;

namespace CoupledLines.Models;

/// <summary>Draws a row of traces on a cross-section's stack as polygons and layers, in units of Height, centred on x = 0.</summary>
internal sealed class BoardScene
{
    // Copper or mask thinner than this share of the smallest size changes no result by 1e-5, and would only cost precision.
    private const double Negligible = 1e-6;

    // In spacings of two planes: the field's energy has fallen by more than 1e-5 this far from the copper.
    private const double EnclosedReach = 4;

    private const double Base = 1;

    private readonly CrossSection _section;
    private readonly double _thickness, _slope, _coverTop, _mask, _maskOnTrace, _reach;
    private readonly List<Copper> _copper = [];

    public BoardScene(CrossSection section, IReadOnlyList<double> widths, IReadOnlyList<double> gaps)
    {
        _section = section;
        double unit = section.Height;
        double floor = Negligible * Math.Min(unit, Math.Min(widths.Concat(gaps).Min(), section.GroundGap ?? unit));
        double Scaled(double size) => size < floor ? 0 : size / unit;

        _thickness = Scaled(section.Thickness);
        _slope = _thickness > 0 ? section.Etch / 2 / section.Thickness : 0;
        _coverTop = Base + _thickness + (section.HasCover ? section.CoverHeight!.Value / unit : 0);
        if (section.HasMask)
        {
            _maskOnTrace = Scaled(section.MaskThicknessOnTrace!.Value);
            _mask = Scaled(section.MaskThickness);
            _mask = Math.Abs(_mask - _thickness - _maskOnTrace) < floor / unit ? _thickness + _maskOnTrace : _mask;
        }

        double edge = (widths.Sum() + gaps.Sum()) / unit / 2, left = -edge;
        for (int trace = 0; trace < widths.Count; trace++)
        {
            _copper.Add(new Copper(left, left + widths[trace] / unit, trace));
            left += (widths[trace] + (trace < gaps.Count ? gaps[trace] : 0)) / unit;
        }

        edge += (section.GroundGap ?? 0) / unit;
        _reach = section.Structure == LineStructure.Stripline
            ? edge + EnclosedReach * _coverTop
            : 100 * (edge + _coverTop + _mask + _maskOnTrace * (1 + _slope));
        if (section.GroundGap is not null)
        {
            _copper.Insert(0, new Copper(-_reach, -edge, Conductor.Ground));
            _copper.Add(new Copper(edge, _reach, Conductor.Ground));
        }
    }

    public Scene Build(bool mirrored)
    {
        List<Layer> layers = [new(Base, _section.Permittivity)];
        Coating? coating = null;
        if (_section.HasCover)
        {
            layers.Add(new Layer(_coverTop, _section.CoverPermittivity!.Value));
        }
        else if (_maskOnTrace > 0 && _thickness + _maskOnTrace > _mask)
        {
            coating = new Coating(Base, Base + _mask, MaskSurface(), _section.MaskPermittivity);
        }
        else if (_mask > 0)
        {
            layers.Add(new Layer(Base + _mask, _section.MaskPermittivity));
        }

        double? upperPlane = _section.Structure == LineStructure.Stripline ? _coverTop : null;
        return new Scene([.. _copper.Select(Outline)], layers, coating, upperPlane, _reach, mirrored);
    }

    private Conductor Outline(Copper copper)
    {
        Point left = new(copper.Left, Base), right = new(copper.Right, Base);
        return new Conductor(
            _thickness > 0 ? [left, right, Side(copper.Right, -1, _thickness, 0), Side(copper.Left, 1, _thickness, 0)] : [left, right],
            copper.Terminal);
    }

    /// <summary>The point at a height on a side that leans in <paramref name="inward"/> direction, moved out by an offset.</summary>
    private Point Side(double foot, int inward, double height, double offset) => new(
        Math.Abs(foot) < _reach ? foot + inward * (_slope * height - offset * Math.Sqrt(1 + _slope * _slope)) : foot,
        Base + height);

    /// <summary>The top of the flat mask united with each outline offset outward, from left to right.</summary>
    private List<Point> MaskSurface()
    {
        double top = _thickness + _maskOnTrace;
        Point Rising(Copper copper, double height) => Side(copper.Left, 1, height, _maskOnTrace);
        Point Falling(Copper copper, double height) => Side(copper.Right, -1, height, _maskOnTrace);

        bool open = _section.GroundGap is null;
        List<Point> surface = open ? [new(-_reach, Base + _mask), Rising(_copper[0], _mask)] : [];
        surface.Add(Rising(_copper[0], top));
        for (int next = 1; next < _copper.Count; next++)
        {
            Copper before = _copper[next - 1], after = _copper[next];
            double middle = (before.Right + after.Left) / 2;
            double opening = Rising(after, top).X - middle;
            if (opening <= 0)
            {
                surface.Add(new Point(middle, Base + top));
            }
            else if (Rising(after, _mask).X > middle)
            {
                surface.AddRange([Falling(before, top), Falling(before, _mask), Rising(after, _mask), Rising(after, top)]);
            }
            else
            {
                double groove = Math.Max(_mask, top - opening / _slope);
                surface.AddRange([Falling(before, top), new Point(middle, Base + groove), Rising(after, top)]);
            }
        }

        Copper last = _copper[_copper.Count - 1];
        surface.Add(Falling(last, top));
        surface.AddRange(open ? [Falling(last, _mask), new Point(_reach, Base + _mask)] : []);
        return surface;
    }

    private readonly record struct Copper(double Left, double Right, int Terminal);
}
