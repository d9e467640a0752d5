namespace CoupledLines;

/// <summary>What a tolerance stands for in a Monte Carlo study.</summary>
public enum ToleranceDistribution
{
    /// <summary>Three standard deviations of a normal distribution that is cut off there.</summary>
    Normal = 0,

    /// <summary>The half-width of a uniform distribution.</summary>
    Uniform = 1,
}
