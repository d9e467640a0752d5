using CoupledLines.Propagation;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "CoupledLineCrosstalk")]
[OutputType(typeof(CoupledLineCrosstalk), typeof(CoupledLineWaveform))]
public sealed class MeasureCoupledLineCrosstalkCommand : CrossSectionCommand
{
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Length { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? RiseTime { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Amplitude { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Termination { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? SourceResistance { get; set; }

    [Parameter]
    public SwitchParameter Lossless { get; set; }

    [Parameter]
    public SwitchParameter Waveform { get; set; }

    private protected override void Process()
    {
        CrossSection section = Draft().Build();
        double termination = Arguments.Number(FourPort.Termination) ?? FourPort.UsualTermination;
        var drive = new StepDrive(
            Arguments.Required(FourPort.Length), Arguments.Required(StepDrive.RiseTimes), Arguments.Number(StepDrive.Amplitudes) ?? 1,
            termination, Arguments.Number(StepDrive.SourceResistances) ?? termination);
        var response = new StepResponse(
            new WidebandPair(section, Lossless, Cancellation, InputCaveats()), drive, withAggressor: Waveform, Cancellation);
        if (!Waveform)
        {
            Emit(new CoupledLineCrosstalk(response));
            return;
        }

        foreach (CoupledLineWaveform sample in CoupledLineWaveform.All(response))
        {
            Emit(sample);
        }
    }
}
