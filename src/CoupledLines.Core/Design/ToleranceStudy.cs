using CoupledLines.Geometry;

namespace CoupledLines.Design;

/// <summary>What tolerances do to one result: its worst cases, its spread, and which input matters most.</summary>
internal sealed class ToleranceStudy
{
    private const double SensitivityStep = 0.005;
    private const int SolvesPerTask = 4;

    private readonly Variations _variations;
    private readonly Measure _measure;
    private readonly CancellationToken _cancellation;
    private readonly CoupledLineParameters _nominal;
    private readonly Dictionary<string, string> _caveats = [];

    public ToleranceStudy(Variations variations, Measure measure, CancellationToken cancellation, string? caveats = null)
    {
        (_variations, _measure, _cancellation) = (variations, measure, cancellation);
        _nominal = Analyse(variations.Section);
        if (measure.Of(_nominal) < measure.Minimum)
        {
            throw new InputException(Fault.OutOfRange,
                $"Quantity {measure.Describe(measure.Of(_nominal))} is too small here to have a spread. Study another, or a closer pair.");
        }

        Note(Caveats.Join([caveats, variations.Caveat, _nominal.Warning]));
    }

    /// <summary>Told how many solves of a batch are done, on the calling thread.</summary>
    public Action<long, long>? Progress { get; init; }

    /// <summary>By default, the number of cores.</summary>
    public int? Workers { get; init; }

    private int Dimensions => _variations.Inputs.Length;

    private string? Warning => Caveats.Join(_caveats.Values);

    /// <param name="target">By default, the nominal value.</param>
    public CoupledLineTolerance Spread(Sampling sampling, double? target, Allowance within, bool allowSurrogate = true)
    {
        double[] corners = Evaluate([.. Enumerable.Range(0, 1 << Dimensions).Select(bits => Point(i => (bits >> i & 1) * 2 - 1))]);
        Func<double[], double>? surrogate = allowSurrogate && _nominal.Model == Model.FieldSolver
            ? Surrogate.Fit(Dimensions, Evaluate, sampling.Samples / 3)
            : null;
        double[][] points = sampling.Draw(Dimensions);
        double[] samples = surrogate is null
            ? Evaluate(points)
            : [.. InOrder.Map(points.Length, i => surrogate(points[i]), 4096, _cancellation, Workers)];
        double nominal = _measure.Of(_nominal), centre = target ?? nominal;
        return new CoupledLineTolerance(
            _nominal.Section, _measure.Name, nominal, corners, samples, sampling, centre, within.Around(centre), Warning);
    }

    /// <summary>Ranked by the size of each tolerance's effect.</summary>
    public IEnumerable<CoupledLineSensitivity> Sensitivities()
    {
        double nominal = _measure.Of(_nominal);
        var results = _variations.Inputs.Select((input, index) =>
        {
            double[] ends = Evaluate([Point(i => i == index ? -1 : 0), Point(i => i == index ? 1 : 0)]);

            // One-sided where an input stands at the least that it may be, as a permittivity of 1 does.
            double up = SensitivityStep * (input.Field == SectionField.Separation ? _nominal.Gap : input.Nominal);
            double down = Math.Min(up, input.Nominal - input.Field.Minimum);
            double At(double change) => _measure.Of(Analyse(_variations.Shifted(_variations.Section, input, change)));
            return (Input: input, Slope: (At(up) - At(-down)) / (up + down) * input.Nominal / nominal, Effect: (ends[1] - ends[0]) / 2);
        }).ToList();
        return results.OrderByDescending(result => Math.Abs(result.Effect)).Select((result, rank) =>
            new CoupledLineSensitivity(
                _nominal.Section, _measure.Name, nominal, result.Input, result.Slope, result.Effect, rank + 1, Warning));
    }

    private double[] Point(Func<int, double> coordinate) => [.. Enumerable.Range(0, Dimensions).Select(coordinate)];

    private CoupledLineParameters Analyse(CrossSection section) => CoupledLineParameters.Of(section, _cancellation);

    private double[] Evaluate(double[][] points)
    {
        List<double> values = new(points.Length);
        string? last = null;
        try
        {
            CoupledLineParameters At(int index) => Analyse(_variations.At(points[index]));
            foreach (CoupledLineParameters row in InOrder.Map(points.Length, At, SolvesPerTask, _cancellation, Workers))
            {
                // A floor, since the logarithm of a coupling that has underflowed is taken.
                values.Add(Math.Max(_measure.Of(row), _measure.Minimum));
                Progress?.Invoke(values.Count, points.Length);
                if (row.Warning != last)
                {
                    Note(last = row.Warning);
                }
            }
        }
        catch (InputException error)
        {
            throw error.At("At the edge of Tolerance");
        }

        return [.. values];
    }

    private void Note(string? warning)
    {
        foreach (string caveat in Caveats.Split(warning).Where(caveat => !_caveats.ContainsKey(Caveats.Kind(caveat))))
        {
            _caveats[Caveats.Kind(caveat)] = caveat;
        }
    }
}
