using CoupledLines.Propagation;

namespace CoupledLines;

/// <summary>The four ports' voltages at one time.</summary>
public sealed class CoupledLineWaveform : StepRow
{
    private CoupledLineWaveform(StepResponse response, int index, string? warning)
        : base(response, warning)
    {
        var (aggressor, victim) = (response.Aggressor(index), response.Victim(index));
        Time = index * response.Grid.Step;
        (Input, Through) = (Amplitude * aggressor.Input, Amplitude * aggressor.Through);
        (NearEnd, FarEnd) = (Amplitude * victim.NearEnd, Amplitude * victim.FarEnd);
    }

    public new string? Name => base.Name;
    public double Time { get; }

    /// <summary>At the aggressor's driven end.</summary>
    public double Input { get; }

    /// <summary>At the aggressor's far end.</summary>
    public double Through { get; }
    public double NearEnd { get; }
    public double FarEnd { get; }

    internal static IEnumerable<CoupledLineWaveform> All(StepResponse response)
    {
        string? warning = response.Warning;
        return Enumerable.Range(0, response.Grid.Kept).Select(index => new CoupledLineWaveform(response, index, warning));
    }
}
