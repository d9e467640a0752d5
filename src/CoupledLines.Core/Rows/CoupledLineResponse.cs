using System.Numerics;
using CoupledLines.Propagation;
using CoupledLines.Units;

namespace CoupledLines;

/// <summary>A length of pair at one frequency. R, L, G and C are per metre and per trace; loss is in dB/m.</summary>
public sealed class CoupledLineResponse : CrossSectionRow
{
    internal static readonly Quantity Frequencies = new(nameof(Frequency), Dimension.Frequency, 0, 1e11);

    private readonly ModeAt _even, _odd;

    internal CoupledLineResponse(WidebandPair line, double length, double frequency, double termination)
        : base(line.Static.Stack, line.WarningAt(frequency))
    {
        (Length, Frequency, Termination, Lossless) = (length, Frequencies.Check(frequency), termination, line.Lossless);
        (_even, _odd) = line.At(frequency);
        Ports = FourPort.Of(_even, _odd, length, termination);
    }

    public new string? Name => base.Name;
    public double Frequency { get; }
    public double Length { get; }
    public double Termination { get; }
    public bool Lossless { get; }

    public double ReflectionDb => Db(Ports.Reflection);
    public double ReflectionDeg => Degrees(Ports.Reflection);
    public double ThroughDb => Db(Ports.Through);
    public double ThroughDeg => Degrees(Ports.Through);
    public double NearEndDb => Db(Ports.NearEnd);
    public double NearEndDeg => Degrees(Ports.NearEnd);
    public double FarEndDb => Db(Ports.FarEnd);
    public double FarEndDeg => Degrees(Ports.FarEnd);

    /// <summary>Referred to twice the termination, as <see cref="Scc21Db"/> is to half of it.</summary>
    public double Sdd11Db => Db(Ports.Odd.Reflection);
    public double Sdd21Db => Db(Ports.Odd.Through);
    public double Scc21Db => Db(Ports.Even.Through);

    /// <summary>Of the field outside the copper, as is <see cref="EpsEffEven"/>; so both stay finite at DC.</summary>
    public double ZEven => Outside(_even).Impedance;
    public double EpsEffEven => Outside(_even).EffectivePermittivity / Permeability;
    public double REven => _even.Copper.Real;

    /// <summary>With the copper's internal inductance.</summary>
    public double LEven => Inductance(_even);
    public double GEven => Conductance(_even);
    public double CEven => _even.C.Real;
    public double ConductorLossEven => Decibels.PerNeper * REven / (2 * ZEven);
    public double DielectricLossEven => Decibels.PerNeper * GEven * ZEven / 2;

    public double ZOdd => Outside(_odd).Impedance;
    public double EpsEffOdd => Outside(_odd).EffectivePermittivity / Permeability;
    public double ROdd => _odd.Copper.Real;
    public double LOdd => Inductance(_odd);
    public double GOdd => Conductance(_odd);
    public double COdd => _odd.C.Real;
    public double ConductorLossOdd => Decibels.PerNeper * ROdd / (2 * ZOdd);
    public double DielectricLossOdd => Decibels.PerNeper * GOdd * ZOdd / 2;

    internal FourPort Ports { get; }

    private static double Db(Complex value) => Decibels.Of(value.Magnitude);

    private static double Degrees(Complex value) => value.Phase * 180 / Math.PI;

    private static Models.LineConstants Outside(ModeAt mode) => new(mode.L.Real, mode.C.Real);

    private static double Inductance(ModeAt mode) => mode.L.Real + mode.Copper.Imaginary / mode.S.Imaginary;

    private double Conductance(ModeAt mode) => 0 - 2 * Math.PI * Frequency * mode.C.Imaginary;
}
