using System.Numerics;
using CoupledLines.Units;

namespace CoupledLines;

/// <summary>An S-parameter as a row's two columns.</summary>
internal static class Phasor
{
    public static double Db(Complex value) => Decibels.Of(value.Magnitude);

    public static double Degrees(Complex value) => value.Phase * 180 / Math.PI;
}
