using System.Runtime.CompilerServices;

namespace CoupledLines.Field;

/// <summary>A field on a run of panels: each one's mean potential, and the flux through it.</summary>
internal readonly unsafe struct FieldShape(PanelRun run, Scratch scratch)
{
    public readonly PanelRun Run = run;
    public readonly double* Potential = scratch.Doubles(run.Count), Flux = scratch.Doubles(run.Count);
}

/// <summary>
/// What the two sides of a division do to each other, as a short sum of products of a field on the left and one on the
/// right. The terms are found by adaptive cross approximation (Bebendorf, 2000): each is the field of one panel on each
/// side, less what the terms before it give, so only those panels' integrals are needed.
/// </summary>
internal sealed unsafe class CrossTerms(PanelField field, Scratch scratch)
{
    // Of a potential, whose kernel is about 1 between neighbours and 1e-4 between the ends of the longest row.
    private const double Tolerance = 5e-8;

    // How many panels spread along the left side must show nothing more, after the likeliest one has not.
    private const int Probes = 4;

    /// <summary>Shapes 2k and 2k + 1 are the left and right of one term.</summary>
    public List<FieldShape> Shapes { get; } = [];

    public void Add(PanelRun left, PanelRun right)
    {
        int first = Shapes.Count, row = left.Count - 1, most = 2 * Math.Min(left.Count, right.Count);
        for (int probe = 0; probe <= Probes && Shapes.Count - first < most;)
        {
            FieldShape onRight = Remainder(left, row, right, first, 0);
            int column = Largest(onRight);
            double pivot = onRight.Potential[column];
            if (Math.Abs(pivot) < Tolerance)
            {
                row = probe++ * (left.Count - 1) / Probes;
                continue;
            }

            FieldShape onLeft = Remainder(right, column, left, first, 1);
            for (int i = 0; i < left.Count; i++)
            {
                onLeft.Potential[i] /= pivot;
                onLeft.Flux[i] /= pivot;
            }

            Shapes.AddRange([onLeft, onRight]);
            row = Largest(onLeft, but: row);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static int Largest(FieldShape shape, int but = -1)
    {
        (int largest, double most) = (0, -1);
        for (int i = 0; i < shape.Run.Count; i++)
        {
            if (Math.Abs(shape.Potential[i]) > most && i != but)
            {
                (largest, most) = (i, Math.Abs(shape.Potential[i]));
            }
        }

        return largest;
    }

    /// <summary>
    /// The field of one panel on the other side, less what the terms from <paramref name="first"/> on give.
    /// </summary>
    /// <param name="side">The panel's: 0 for the left.</param>
    private FieldShape Remainder(PanelRun own, int panel, PanelRun other, int first, int side)
    {
        var shape = new FieldShape(other, scratch);
        field.Of(own.First + panel, other.First, other.Count, shape.Potential, shape.Flux);
        for (int term = first; term < Shapes.Count; term += 2)
        {
            double weight = -Shapes[term + side].Potential[panel];
            DenseMatrix.AddScaled(shape.Potential, weight, Shapes[term + 1 - side].Potential, other.Count);
            DenseMatrix.AddScaled(shape.Flux, weight, Shapes[term + 1 - side].Flux, other.Count);
        }

        return shape;
    }
}
