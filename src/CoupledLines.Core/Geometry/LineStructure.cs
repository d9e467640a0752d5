namespace CoupledLines;

/// <summary>What lies above the traces.</summary>
public enum LineStructure
{
    /// <summary>Air, or solder mask and then air.</summary>
    Microstrip = 0,

    /// <summary>A dielectric cover, then air.</summary>
    EmbeddedMicrostrip = 1,

    /// <summary>A dielectric cover, then a second plane.</summary>
    Stripline = 2,
}
