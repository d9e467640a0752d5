using System.Globalization;
using CoupledLines.Design;
using MathNet.Numerics.Statistics;

namespace CoupledLines;

/// <summary>The spread of one result under tolerances, in that result's own unit.</summary>
public sealed class CoupledLineTolerance : CrossSectionRow
{
    private const int Bins = 40;

    internal CoupledLineTolerance(
        CrossSection section, string quantity, double nominal, double[] corners, double[] samples, Sampling sampling, double target,
        double allowed, string? warning)
        : base(section, warning)
    {
        (Quantity, Nominal, Target, LowerLimit, UpperLimit) = (quantity, nominal, target, target - allowed, target + allowed);
        (Samples, Seed, Distribution) = (sampling.Samples, sampling.Seed, sampling.Distribution);
        double[] all = [nominal, .. corners, .. samples];
        (Minimum, Maximum) = (all.Min(), all.Max());
        (Mean, StandardDeviation) = ArrayStatistics.MeanStandardDeviation(samples);
        Yield = (double)samples.Count(value => value >= LowerLimit && value <= UpperLimit) / samples.Length;

        int[] counts = new int[Bins];
        foreach (double value in samples)
        {
            counts[Maximum > Minimum ? Math.Min(Bins - 1, (int)(Bins * (value - Minimum) / (Maximum - Minimum))) : 0]++;
        }

        Histogram = string.Join(" ", counts.Select(count => count.ToString(CultureInfo.InvariantCulture)));
    }

    public new string? Name => base.Name;

    /// <summary>The column of <see cref="CoupledLineParameters"/> that was studied.</summary>
    public string Quantity { get; }
    public double Nominal { get; }

    /// <summary>The worst case: the least of every corner of the tolerances and every sample.</summary>
    public double Minimum { get; }
    public double Maximum { get; }
    public double Mean { get; }
    public double StandardDeviation { get; }

    /// <summary>The share of the samples, 0 to 1, between the two limits.</summary>
    public double Yield { get; }
    public double Target { get; }
    public double LowerLimit { get; }
    public double UpperLimit { get; }
    public int Samples { get; }
    public int Seed { get; }
    public ToleranceDistribution Distribution { get; }

    /// <summary>The counts of samples in equal bins from <see cref="Minimum"/> to <see cref="Maximum"/>, with spaces between.</summary>
    public string Histogram { get; }
}
