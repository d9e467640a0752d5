namespace CoupledLines.Tests;

/// <summary>The exact impedances of thin strips centred between two planes (Cohn, 1955), in air.</summary>
internal static class Cohn
{
    public const double FreeSpace = 376.730313668;

    public static (double Even, double Odd) Impedances(double width, double gap, double planeSpacing)
    {
        double a = Math.PI * width / (2 * planeSpacing), b = Math.PI * (width + gap) / (2 * planeSpacing);

        // 1 − k for each mode, written so that it does not cancel for wide strips.
        return (
            Impedance(Math.Tanh(a) * Math.Tanh(b), Math.Cosh(b - a) / (Math.Cosh(a) * Math.Cosh(b))),
            Impedance(Math.Tanh(a) / Math.Tanh(b), Math.Sinh(b - a) / (Math.Cosh(a) * Math.Sinh(b))));
    }

    /// <summary>K(k′)/K(k), as a ratio of arithmetic-geometric means.</summary>
    public static double EllipticRatio(double k, double oneLessK) => Mean(Math.Sqrt(oneLessK * (1 + k))) / Mean(k);

    private static double Impedance(double k, double oneLessK) => FreeSpace / 4 * EllipticRatio(k, oneLessK);

    private static double Mean(double value)
    {
        double upper = 1;
        for (int step = 0; step < 30; step++)
        {
            (upper, value) = ((upper + value) / 2, Math.Sqrt(upper * value));
        }

        return upper;
    }
}
