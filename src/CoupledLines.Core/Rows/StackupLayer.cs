namespace CoupledLines;

/// <summary>A board's signal layer as a cross-section less its width and gap.</summary>
public sealed class StackupLayer : StackRow
{
    internal StackupLayer(CrossSection stack, string layer, string plane, bool planeAssumed, string? warning)
        : base(stack.WithDefaults(), warning) => (Layer, Plane, PlaneAssumed) = (layer, plane, planeAssumed);

    public string Layer { get; }

    /// <summary>The copper layers taken as planes: the one at Height, then the one past the cover.</summary>
    public string Plane { get; }

    /// <summary>The planes are just the neighbouring copper layers, since none were named.</summary>
    public bool PlaneAssumed { get; }

    public double Height => Stack.Height;
    public double Permittivity => Stack.Permittivity;
}
