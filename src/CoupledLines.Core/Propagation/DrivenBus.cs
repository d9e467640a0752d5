using System.Numerics;

namespace CoupledLines.Propagation;

/// <summary>Every lane but the victim driven, by the modes of all the traces.</summary>
internal sealed class DrivenBus : DrivenLines
{
    private readonly WidebandBus _bus;
    private readonly LaneLayout _lanes;

    public DrivenBus(WidebandBus bus, LaneLayout lanes, StepDrive drive)
        : base(bus, drive)
    {
        (_bus, _lanes) = (bus, lanes);
        var modes = new LineModes(ComplexMatrix.Of(bus.Constants.L), ComplexMatrix.Of(bus.Constants.C));
        Complex[] impedances = new SymmetricEigen(modes.Impedance).Values;
        Complex[] capacitances = new SymmetricEigen(ComplexMatrix.Of(bus.Constants.C)).Values;
        Extremes = new ModeExtremes(
            modes.Slowness.Max(each => each.Real), impedances.Min(each => each.Real),
            impedances.Max(each => each.Real), capacitances.Max(each => each.Real));

        // Nothing returns along lines that let nothing through.
        LaunchedShare = new TerminatedModes(modes, lanes, drive).Respond(new Complex[bus.Count]).Input.Real;
    }

    public override ModeExtremes Extremes { get; }

    public override double LaunchedShare { get; }

    public override IEnumerable<EndVoltages> Spectrum(TimeGrid grid) =>
        new BusSpectrum(_bus.At, _lanes, Drive, grid).All();
}
