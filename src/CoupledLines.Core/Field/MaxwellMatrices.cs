namespace CoupledLines.Field;

/// <summary>Capacitances over ε0 of every terminal: with the dielectrics, and in vacuum.</summary>
internal sealed record MaxwellMatrices(double[,] Loaded, double[,] Vacuum)
{
    /// <summary>
    /// The exact matrix is symmetric, so the mean of the two estimates of an element is the better one.
    /// </summary>
    /// <param name="charge">Of a terminal, with another driven.</param>
    public static double[,] Symmetric(int terminals, Func<int, int, double> charge)
    {
        var matrix = new double[terminals, terminals];
        for (int driven = 0; driven < terminals; driven++)
        {
            for (int other = 0; other < terminals; other++)
            {
                double half = charge(other, driven) / 2;
                matrix[driven, other] += half;
                matrix[other, driven] += half;
            }
        }

        return matrix;
    }
}
