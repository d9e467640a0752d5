using CoupledLines.Design;

namespace CoupledLines;

/// <summary>A net class's differential pair on one layer of a board, and its single track.</summary>
public sealed class NetClassImpedance : CoupledLineParameters
{
    internal NetClassImpedance(
        string netClass, StackupLayer layer, CoupledLineParameters pair, double trackWidth, double trackZ0, double? target,
        Allowance within, string? warning)
        : base(pair, warning)
    {
        (NetClass, Layer, Plane, PlaneAssumed) = (netClass, layer.Layer, layer.Plane, layer.PlaneAssumed);
        (TrackWidth, TrackZ0, Target) = (trackWidth, trackZ0, target);
        Pass = target is { } wanted ? Math.Abs(ZDiff - wanted) <= within.Around(wanted) : null;
    }

    public string NetClass { get; }
    public string Layer { get; }

    /// <summary>For ZDiff. It is null for a class that has none, and so are <see cref="Deviation"/> and <see cref="Pass"/>.</summary>
    public double? Target { get; }

    /// <summary>ZDiff/Target − 1.</summary>
    public double? Deviation => ZDiff / Target - 1;
    public bool? Pass { get; }
    public double TrackWidth { get; }
    public double TrackZ0 { get; }

    /// <inheritdoc cref="StackupLayer.Plane"/>
    public string Plane { get; }

    /// <inheritdoc cref="StackupLayer.PlaneAssumed"/>
    public bool PlaneAssumed { get; }
}
