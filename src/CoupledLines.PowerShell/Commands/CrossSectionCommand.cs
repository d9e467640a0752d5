using CoupledLines.Geometry;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

/// <summary>
/// The cross-section's parameters, for every cmdlet that takes one. None is mandatory, so that an unattended run never prompts.
/// </summary>
public abstract class CrossSectionCommand : CoupledLinesCommand
{
    private RowCarrier _carrier = null!;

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

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [TextSwitch]
    public SwitchParameter SingleEnded { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? SubstratePlies { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? CoverPlies { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MaskThicknessBetween { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? PlaneThickness { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? RoughnessFactor { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? FoilRz { get; set; }

    [Parameter(ValueFromPipeline = true, DontShow = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>What is known against the input before any analysis. Read it after the arguments.</summary>
    private protected string? InputCaveats()
    {
        // The command that made a typed row has told its caveats already; a stored row's may be news.
        if (InputObject?.BaseObject is StackRow typed)
        {
            MarkTold(typed.InputWarning);
        }

        return _carrier.GatherCaveats();
    }

    /// <summary>For the cmdlets whose -Model may list both.</summary>
    private protected Model[] Models() =>
        Arguments.Choices<Model>(nameof(Model)) is { Length: > 0 } models ? models : [default];

    private protected SectionDraft Draft(params SectionField[] ownFields) =>
        Arguments.Draft(Arguments.Choice<Model>(nameof(Model)) ?? default, ownFields);

    /// <summary>Before the draft, says that this cmdlet sweeps or finds an input, which then counts as an argument.</summary>
    private protected void Varies(SectionField field) => Arguments.Varied.Add(field);

    /// <summary>Puts a column on the current row's results, as if it had been piped in.</summary>
    private protected void Carry(string name, object? value) => _carrier.Carry(name, value);

    private protected void DropCarried(string name) => _carrier.Drop(name);

    private protected sealed override void ProcessRow()
    {
        _carrier ??= new RowCarrier(Arguments);
        _carrier.StartRow();
        Process();
    }

    private protected sealed override object Complete(object row) => _carrier?.Complete(row) ?? row;
}
