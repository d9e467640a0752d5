using CoupledLines.Models;
using CoupledLines.Units;

namespace CoupledLines.Propagation;

/// <summary>How long to follow a step and how finely: until its reflections have died down, with every corner resolved.</summary>
internal sealed class TimeGrid
{
    private const int MostPoints = 1 << 21, MostRoundTrips = 200, PointsPerRise = 128, PointsPerDelay = 16, MostPointsPerRise = 2000;
    private const double Settled = 1e-3;

    // The transform's period over the part of it that is kept.
    private const double Overscan = 1.6;

    public TimeGrid(WidebandPair line, StepDrive drive)
    {
        PairConstants pair = line.Static.Pair;
        double metres = drive.Length * Dimension.MetresPerMillimetre, delay = metres * Math.Max(pair.Even.Delay, pair.Odd.Delay);
        double step = Math.Min(drive.RiseTime / PointsPerRise, Math.Max(delay / PointsPerDelay, drive.RiseTime / MostPointsPerRise));

        double Reflection(double resistance) =>
            new[] { pair.Even.Impedance, pair.Odd.Impedance }.Max(impedance => Math.Abs(resistance - impedance) / (resistance + impedance));
        double far = Reflection(drive.Termination), perRoundTrip = far * Math.Max(far, Reflection(drive.SourceResistance));
        double needed = Math.Ceiling(Math.Log(Settled) / Math.Log(Math.Max(Settled, perRoundTrip)));

        // One pass with room for dispersion, and for the diffusion of a resistive line.
        double direct = 2 * drive.RiseTime + 1.2 * delay + 3 * line.DcResistance * pair.Odd.C * metres * metres;
        double affordable = Math.Floor((MostPoints * step / Overscan - direct) / (2 * delay));
        if (affordable < 1)
        {
            double shortest = 1.1 * PointsPerRise * Overscan * (direct + 2 * delay) / MostPoints;
            throw new InputException(Fault.LimitExceeded,
                $"{StepDrive.RiseTimes.Describe(drive.RiseTime)} is too short to follow along {FourPort.Length.Describe(drive.Length)}: " +
                $"give at least {Figures.Prefixed(shortest, "s", 2)}, or a shorter line.");
        }

        double trips = Math.Min(needed, Math.Min(affordable, MostRoundTrips + Math.Floor(drive.RiseTime / delay)));
        double duration = direct + 2 * trips * delay;
        Points = Math.Min(MostPoints, MathNet.Numerics.Euclid.CeilingToPowerOfTwo((int)(Overscan * duration / step)));
        Step = Overscan * duration / Points;
        Kept = (int)(Points / Overscan);
        Caveat = trips < needed
            ? $"The line still rings after {Figures.Prefixed(duration, "s", 3)}, where the waveform ends, so a later peak would be missed."
            : null;
    }

    /// <summary>Of the transform.</summary>
    public int Points { get; }

    public int Kept { get; }

    public double Step { get; }

    public string? Caveat { get; }
}
