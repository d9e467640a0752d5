using CoupledLines.Geometry;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

/// <summary>
/// The cross-section's parameters, for every cmdlet that takes one. None is mandatory, so that an unattended run never prompts.
/// </summary>
public abstract class CrossSectionCommand : CoupledLinesCommand
{
    private protected CrossSectionCommand()
    {
    }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public string? Name { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(ChoiceCompleter<LineStructure>))]
    public object? Structure { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("W")]
    public object? Width { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("S")]
    public object? Gap { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("D", "Pitch")]
    public object? Separation { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("H")]
    public object? Height { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("Er", "Dk")]
    public object? Permittivity { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Permeability { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("T")]
    public object? Thickness { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Etch { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? CoverHeight { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? CoverPermittivity { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MaskThickness { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MaskThicknessOnTrace { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MaskPermittivity { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? GroundGap { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [Alias("Df")]
    public object? LossTangent { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? CoverLossTangent { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MaskLossTangent { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? ReferenceFrequency { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Conductivity { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Roughness { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(ChoiceCompleter<Model>))]
    public object? Model { get; set; }

    [Parameter(ValueFromPipeline = true, DontShow = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>What is known against the input before any analysis. Read it after the arguments.</summary>
    private protected string? InputCaveats()
    {
        // A reader's caveats are about the input itself, so they stay with it; the reader has told them already.
        string? carried = InputObject?.BaseObject is StackRow and not CrossSectionRow ? ((StackRow)InputObject.BaseObject).Warning : null;
        Untold(carried);
        return Caveats.Join(carried, Arguments.Caveat);
    }

    /// <summary>For the cmdlets whose -Model may list both.</summary>
    private protected Model[] Models() => Arguments.Choices<Model>(nameof(Model)) is { Length: > 0 } models ? models : [default];

    private protected SectionDraft Draft(params SectionField[] ownFields) =>
        Arguments.Draft(Arguments.Choice<Model>(nameof(Model)) ?? default, ownFields);
}
