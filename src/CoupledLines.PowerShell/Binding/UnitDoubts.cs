using CoupledLines.Units;

namespace CoupledLines.PowerShell.Binding;

/// <summary>Watches one command line or row for a bare number whose neighbours suggest another unit.</summary>
internal sealed class UnitDoubts
{
    private const double FewHertz = 1000;

    private readonly List<string> _bareLengths = [];
    private (string Name, double Value)? _bareFrequency;
    private bool _sawImperial;
    private string? _frequencyUnit;

    public string? Caveat => Caveats.Join(
        _sawImperial && _bareLengths.Count > 0 ? Caveats.BareLengths(string.Join(", ", _bareLengths)) : null,
        _frequencyUnit is not null && _bareFrequency is var (name, value)
            ? $"{name} {Figures.Of(value)} had no unit beside a Frequency in {_frequencyUnit}, and a bare frequency " +
                "is read as hertz."
            : null);

    public void Note(string name, Dimension dimension, Reading reading)
    {
        if (reading.Value == 0)
        {
            return;
        }

        bool bare = reading.Unit.Length == 0;
        if (dimension == Dimension.Length)
        {
            _sawImperial |= Dimension.IsImperial(reading.Unit);
            if (bare && !_bareLengths.Contains(name))
            {
                _bareLengths.Add(name);
            }
        }
        else if (dimension == Dimension.Frequency && bare && reading.Value < FewHertz)
        {
            _bareFrequency ??= (name, reading.Value);
        }
        else if (dimension == Dimension.Frequency && dimension.Scale(reading.Unit) > 1)
        {
            _frequencyUnit = reading.Unit;
        }
    }
}
