namespace CoupledLines;

/// <summary>One element of the L and C matrices of a row of traces.</summary>
public sealed class CoupledLineMatrixElement
{
    internal CoupledLineMatrixElement(string? name, int row, int column, double c, double l, string? warning) =>
        (Name, Row, Column, C, L, Warning) = (name, row, column, c, l, warning);

    public string? Name { get; }

    /// <summary>The trace's place from the left, from 1.</summary>
    public int Row { get; }

    public int Column { get; }

    /// <summary>Maxwell capacitance in F/m: negative off the diagonal.</summary>
    public double C { get; }

    /// <summary>In H/m.</summary>
    public double L { get; }

    public string? Warning { get; }
}
