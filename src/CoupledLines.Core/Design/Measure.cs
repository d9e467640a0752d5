using CoupledLines.Units;
using Pair = CoupledLines.CoupledLineParameters;

namespace CoupledLines.Design;

/// <summary>A result that can be aimed at, or whose spread can be studied. All are positive.</summary>
internal sealed record Measure(string Name, Dimension Dimension, double Minimum, double Maximum, Func<Pair, double> Of)
    : Quantity(Name, Dimension, Minimum, Maximum)
{
    public static readonly Measure
        ZDiff = Impedance(nameof(Pair.ZDiff), row => row.ZDiff),
        ZOdd = Impedance(nameof(Pair.ZOdd), row => row.ZOdd),
        ZEven = Impedance(nameof(Pair.ZEven), row => row.ZEven),
        ZCommon = Impedance(nameof(Pair.ZCommon), row => row.ZCommon),
        Z0 = Impedance(nameof(Pair.Z0), row => row.Z0),
        CouplingDb = new(nameof(Pair.CouplingDb), Dimension.Decibels, 1e-3, 6000, row => row.CouplingDb);

    public static readonly Measure[] Targets = [Z0, ZDiff, ZOdd, ZEven, ZCommon, CouplingDb];

    public static readonly Measure[] All =
    [
        .. Targets,
        Plain(nameof(Pair.Coupling), row => row.Coupling),
        Plain(nameof(Pair.Cs), row => row.Cs),
        Plain(nameof(Pair.Cm), row => row.Cm),
        Plain(nameof(Pair.Ls), row => row.Ls),
        Plain(nameof(Pair.Lm), row => row.Lm),
        Plain(nameof(Pair.Vp), row => row.Vp),
        Plain(nameof(Pair.VpEven), row => row.VpEven),
        Plain(nameof(Pair.VpOdd), row => row.VpOdd),
        Plain(nameof(Pair.EpsEff), row => row.EpsEff),
        Plain(nameof(Pair.EpsEffEven), row => row.EpsEffEven),
        Plain(nameof(Pair.EpsEffOdd), row => row.EpsEffOdd),
        Plain(nameof(Pair.DelayEven), row => row.DelayEven),
        Plain(nameof(Pair.DelayOdd), row => row.DelayOdd),
    ];

    public static Measure Named(string name) => Array.Find(All, measure => measure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            Fault.InvalidChoice, $"Quantity '{name}' is not one of {string.Join(", ", All.Select(measure => measure.Name))}.");

    private static Measure Impedance(string name, Func<Pair, double> of) => new(name, Dimension.Resistance, 1e-3, 1e6, of);

    private static Measure Plain(string name, Func<Pair, double> of) => new(name, Dimension.Number, 1e-300, 1e300, of);
}

/// <summary>A value that a result should have.</summary>
internal sealed record Target(Measure Measure, double Value)
{
    /// <summary>The logarithm of the result over the target: for a near miss, the relative error.</summary>
    public double Miss(Pair row) => Math.Log(Measure.Of(row) / Value);

    public override string ToString() => Measure.Describe(Value);
}
