using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Interpolation;

namespace CoupledLines.Propagation;

/// <summary>
/// The four ports' voltages for a ramp of 1 V, by numerical inversion of the Laplace transform: an FFT along s = σ + jω,
/// whose damping keeps the settled step from wrapping round. Reflections, unequal ends and loss are all in the transform.
/// </summary>
internal sealed class StepResponse
{
    private const double WrapAround = 1e-5;
    private const int DispersionKnots = 64;

    // Within this of the greatest counts as reaching it, so that a plateau is timed by its start and not by its ripple.
    private const double AtPeak = 0.99;

    private readonly double _damping;

    // Two real signals share each transform: the near end as the real part, the far end as the imaginary.
    private readonly Complex[] _victim, _aggressor;

    public StepResponse(WidebandPair line, StepDrive drive, bool withAggressor, CancellationToken cancellation)
    {
        (Line, Drive, Grid) = (line, drive, new TimeGrid(line, drive));
        int points = Grid.Points, half = points / 2;
        double period = points * Grid.Step, spacing = 2 * Math.PI / period;
        _damping = -Math.Log(WrapAround) / period;
        (_victim, _aggressor) = (new Complex[points], new Complex[withAggressor ? points : 0]);

        CubicSpline[]? dispersion = Interpolated(line, half * spacing);
        double sourceReflection = (drive.SourceResistance - drive.Termination) / (drive.SourceResistance + drive.Termination);
        for (int k = 0; k < half; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex s = new(_damping, k * spacing);
            (ModeAt even, ModeAt odd) = line.Undispersed(s);
            if (dispersion is not null)
            {
                even = even.Times(Continued(dispersion[0], s), Continued(dispersion[1], s));
                odd = odd.Times(Continued(dispersion[2], s), Continued(dispersion[3], s));
            }

            // A Hann window, or the sharp edges of a weak far-end pulse would overshoot by 9 %.
            var ports = FourPort.Of(even, odd, drive.Length, drive.Termination);
            double window = 0.5 + 0.5 * Math.Cos(Math.PI * k / half);
            Complex ramp = (1 - Complex.Exp(-s * drive.RiseTime)) * (window / (drive.RiseTime * period));
            Complex incident = ramp * (0.5 - 0.5 * sourceReflection) / (s * s * (1 - sourceReflection * ports.Reflection));
            Pack(_victim, k, incident * ports.NearEnd, incident * ports.FarEnd);
            Pack(_aggressor, k, incident * (1 + ports.Reflection), incident * ports.Through);
        }

        ToTime(_victim);
        ToTime(_aggressor);
    }

    public WidebandPair Line { get; }

    public StepDrive Drive { get; }

    public TimeGrid Grid { get; }

    public string? Warning => Caveats.Join(Line.WarningAt(Drive.KneeFrequency), Grid.Caveat);

    public (double NearEnd, double FarEnd) Victim(int index) => (_victim[index].Real, _victim[index].Imaginary);

    public (double Input, double Through) Aggressor(int index) => (_aggressor[index].Real, _aggressor[index].Imaginary);

    /// <summary>The victim's signed voltage of greatest magnitude, and when it is first reached.</summary>
    public (double Value, double Time) Peak(bool farEnd)
    {
        double At(int index) => farEnd ? _victim[index].Imaginary : _victim[index].Real;
        double peak = 0;
        for (int index = 0; index < Grid.Kept; index++)
        {
            peak = Math.Abs(At(index)) > Math.Abs(peak) ? At(index) : peak;
        }

        int first = 0;
        while (At(first) * Math.Sign(peak) < AtPeak * Math.Abs(peak))
        {
            first++;
        }

        return (peak, first * Grid.Step);
    }

    /// <summary>The four factors against √ω, since the fits cost more than all the rest of a frequency.</summary>
    private static CubicSpline[]? Interpolated(WidebandPair line, double highest)
    {
        if (line.Dispersion is not { } dispersion)
        {
            return null;
        }

        double[] roots = [.. Enumerable.Range(0, DispersionKnots + 1)
            .Select(knot => Math.Sqrt(highest) * Math.Pow((double)knot / DispersionKnots, 1.5))];
        var factors = Array.ConvertAll(roots, root => dispersion.At(root * root / (2 * Math.PI)));
        double[][] curves =
        [
            Array.ConvertAll(factors, each => each.Even.L), Array.ConvertAll(factors, each => each.Even.C),
            Array.ConvertAll(factors, each => each.Odd.L), Array.ConvertAll(factors, each => each.Odd.C),
        ];
        return Array.ConvertAll(curves, curve => CubicSpline.InterpolateNaturalSorted(roots, curve));
    }

    /// <summary>A function of real ω carried to ω − jσ by its first derivative.</summary>
    private static Complex Continued(CubicSpline factor, Complex s)
    {
        double root = Math.Sqrt(s.Imaginary);
        return new Complex(factor.Interpolate(root), root > 0 ? -s.Real * factor.Differentiate(root) / (2 * root) : 0);
    }

    private static void Pack(Complex[] spectrum, int k, Complex real, Complex imaginary)
    {
        if (spectrum.Length > 0)
        {
            spectrum[(spectrum.Length - k) % spectrum.Length] =
                Complex.Conjugate(real) + Complex.ImaginaryOne * Complex.Conjugate(imaginary);
            spectrum[k] = real + Complex.ImaginaryOne * imaginary;
        }
    }

    private void ToTime(Complex[] spectrum)
    {
        if (spectrum.Length > 0)
        {
            Fourier.Inverse(spectrum, FourierOptions.NoScaling);
            for (int index = 0; index < Grid.Kept; index++)
            {
                spectrum[index] *= Math.Exp(_damping * Grid.Step * index);
            }
        }
    }
}
