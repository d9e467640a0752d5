namespace CoupledLines;

/// <summary>How L and C are found.</summary>
public enum Model
{
    /// <summary>A 2D quasi-static solution of the whole cross-section.</summary>
    FieldSolver = 0,

    /// <summary>Walker's formulae for a bare microstrip pair with no thickness.</summary>
    Walker = 1,
}
