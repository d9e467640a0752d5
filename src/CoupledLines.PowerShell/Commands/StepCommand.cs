using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

/// <summary>A cmdlet that drives lines with a step.</summary>
public abstract class StepCommand : CrossSectionCommand
{
    private protected StepCommand()
    {
    }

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

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [TextSwitch]
    public SwitchParameter Lossless { get; set; }

    [Parameter]
    public SwitchParameter Waveform { get; set; }
}
