using CoupledLines.Field;
using CoupledLines.Units;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace CoupledLines.Propagation;

/// <summary>One eddy current. It adds Coupling[i] · Coupling[j] · sτ/(1 + sτ) DC resistances to Z[i, j].</summary>
/// <param name="Time">τ, in which it dies away.</param>
internal sealed record Eddy(double Time, double[] Coupling);

/// <summary>
/// How the current leaves its DC pattern as the frequency rises: it gathers in the planes under the traces, and then
/// toward the copper's edges and faces. The filaments' resistances and mutual inductances form an RL network, which is
/// projected on a few of its own solutions (a rational Krylov space) and written as a sum of eddy currents. Such a sum
/// is passive and causal however coarse it is. The network is solved for its two mirror symmetries apart.
/// </summary>
/// <remarks>
/// Inductances are referred to a perfect conductor around the whole board. That takes the return current at DC, as an
/// endless plane would at no resistance, and yet keeps the inductance finite.
/// </remarks>
internal sealed unsafe class EddyCurrents
{
    // The network is solved at real values of s this far apart, and with its first derivative at each.
    private const double ShiftRatio = 20;

    // A solution adds nothing when the earlier ones hold all but this share of it.
    private const double Independent = 1e-7;

    private readonly FilamentMesh _mesh;
    private readonly int _traces, _size;
    private readonly double _diffusion, _shiftRatio;
    private readonly CancellationToken _cancellation;

    /// <param name="gaps">Between each two traces, the same from either end.</param>
    /// <param name="refinement">Above 1 only to check convergence.</param>
    public EddyCurrents(
        CrossSection section, IReadOnlyList<double> gaps, CancellationToken cancellation, double refinement = 1)
    {
        _mesh = new FilamentMesh(section, gaps, refinement);
        (_traces, _size, _cancellation) = (gaps.Count + 1, _mesh.Filaments.Count, cancellation);
        _diffusion = Vacuum.Permeability * section.Conductivity * Math.Pow(Dimension.MetresPerMillimetre, 2);
        _shiftRatio = Math.Pow(ShiftRatio, 1 / refinement);

        using var scratch = new Scratch();
        DenseMatrix even = new(_size, scratch), odd = new(_size, scratch), identity = new(_size, scratch);
        FillTimes(even, odd);
        for (int i = 0; i < _size; i++)
        {
            identity[i][i] = 1;
        }

        Even = Reduce(even, identity, firstTrace: _traces / 2, scratch);
        Odd = _traces > 1 ? Reduce(odd, identity, firstTrace: (_traces + 1) / 2, scratch) : [];
    }

    /// <summary>With mirrored traces driven alike. The couplings are to the right half's traces, from the middle.</summary>
    public Eddy[] Even { get; }

    /// <summary>With mirrored traces driven oppositely. A trace in the very middle has no part in these.</summary>
    public Eddy[] Odd { get; }

    /// <summary>Both kinds, with a coupling to every trace from left to right.</summary>
    public Eddy[] All => [.. Even.Select(eddy => Mirrored(eddy, 1)), .. Odd.Select(eddy => Mirrored(eddy, -1))];

    private static double Dot(double[] a, double[] b)
    {
        fixed (double* first = a, second = b)
        {
            return DenseMatrix.Dot(first, second, a.Length);
        }
    }

    /// <summary>Gram-Schmidt, twice over for its rounding. Returns what was added to the basis, if anything.</summary>
    private static double[]? Extend(List<double[]> basis, double[] vector)
    {
        double before = Math.Sqrt(Dot(vector, vector));
        for (int pass = 0; pass < 2; pass++)
        {
            basis.ForEach(known => AddScaled(vector, -Dot(known, vector), known));
        }

        double length = Math.Sqrt(Dot(vector, vector));
        if (length <= Independent * before)
        {
            return null;
        }

        var unit = new double[vector.Length];
        AddScaled(unit, 1 / length, vector);
        basis.Add(unit);
        return unit;
    }

    private static void AddScaled(double[] target, double scale, double[] source)
    {
        fixed (double* sums = target, terms = source)
        {
            int i = 0;
            for (; i + Simd.Width <= target.Length; i += Simd.Width)
            {
                Simd.Store(sums + i, Simd.MultiplyAdd(Simd.All(scale), Simd.Load(terms + i), Simd.Load(sums + i)));
            }

            for (; i < target.Length; i++)
            {
                sums[i] += scale * terms[i];
            }
        }
    }

    private Eddy Mirrored(Eddy eddy, int sign)
    {
        var coupling = new double[_traces];
        for (int port = 0; port < eddy.Coupling.Length; port++)
        {
            int right = _traces - eddy.Coupling.Length + port, left = _traces - 1 - right;
            coupling[right] = eddy.Coupling[port] * (left == right ? 1 : Math.Sqrt(0.5));
            coupling[left] = sign * coupling[right];
        }

        return eddy with { Coupling = coupling };
    }

    /// <summary>T = L[i, j] / √(R[i] R[j]), so that the network is 1 + sT.</summary>
    private void FillTimes(DenseMatrix even, DenseMatrix odd)
    {
        Filament[] filaments = [.. _mesh.Filaments];
        double[] scales = Array.ConvertAll(
            filaments, filament => Math.Sqrt(_diffusion * filament.Width * filament.Thickness / (2 * Math.PI)));
        double enclosure = 2 * Math.Log(_mesh.Radius);
        for (int i = 0; i < _size; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            Filament image = filaments[i] with { X = -filaments[i].X };
            for (int j = 0; j <= i; j++)
            {
                double direct = Filament.MeanLogDistance(filaments[i], filaments[j]);
                double mirrored = Filament.MeanLogDistance(image, filaments[j]);
                even[i][j] = even[j][i] = scales[i] * scales[j] * (enclosure - direct - mirrored);
                odd[i][j] = odd[j][i] = scales[i] * scales[j] * (mirrored - direct);
            }
        }
    }

    private Eddy[] Reduce(DenseMatrix times, DenseMatrix identity, int firstTrace, Scratch scratch)
    {
        // The basis opens with each trace's DC current; all that follow are eddies, which carry no net current in one.
        List<double[]> basis = [];
        for (int trace = firstTrace; trace < _traces; trace++)
        {
            Extend(basis, [.. _mesh.Filaments.Select(filament =>
                filament.Trace == trace ? Math.Sqrt(filament.Width * filament.Thickness) : 0)]);
        }

        int ports = basis.Count;
        var network = new DenseMatrix(_size, scratch);
        double slowest = _diffusion * _mesh.Radius * _mesh.Filaments.Max(filament => filament.Thickness);
        for (double s = 4 / (_diffusion * _mesh.Finest * _mesh.Finest); s * slowest > 10; s /= _shiftRatio)
        {
            network.SetToSum(identity, s, times);
            network.Factorise(_cancellation);
            for (int port = 0; port < ports; port++)
            {
                double[] solution = Solved(network, basis[port]), derivative = Solved(network, solution);
                Extend(basis, solution);
                Extend(basis, derivative);
            }
        }

        return Eddies(Projected(times, basis), ports);
    }

    private double[] Solved(DenseMatrix factors, double[] drive)
    {
        double[] solution = [.. drive];
        fixed (double* values = solution)
        {
            factors.Solve(values, _size);
        }

        return solution;
    }

    private Matrix<double> Projected(DenseMatrix times, List<double[]> basis)
    {
        Matrix<double> projected = Matrix<double>.Build.Dense(basis.Count, basis.Count);
        var product = new double[_size];
        for (int column = 0; column < basis.Count; column++)
        {
            _cancellation.ThrowIfCancellationRequested();
            fixed (double* vector = basis[column])
            {
                for (int i = 0; i < _size; i++)
                {
                    product[i] = DenseMatrix.Dot(times[i], vector, _size);
                }
            }

            for (int row = 0; row <= column; row++)
            {
                projected[row, column] = projected[column, row] = Dot(basis[row], product);
            }
        }

        return projected;
    }

    private static Eddy[] Eddies(Matrix<double> times, int ports)
    {
        int count = times.RowCount - ports;
        if (count == 0)
        {
            return [];
        }

        Evd<double> modes = times.SubMatrix(ports, count, ports, count).Evd(Symmetricity.Symmetric);
        Matrix<double> couplings = times.SubMatrix(0, ports, ports, count) * modes.EigenVectors;
        return
        [
            .. from mode in Enumerable.Range(0, count)
               let time = modes.EigenValues[mode].Real
               where time > 0
               select new Eddy(time, (couplings.Column(mode) / time).ToArray()),
        ];
    }
}
