using CoupledLines.Design;
using CoupledLines.Geometry;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CoupledLineGeometry")]
[OutputType(typeof(CoupledLineParameters))]
public sealed class FindCoupledLineGeometryCommand : CrossSectionCommand
{
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? ZDiff { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? ZOdd { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? ZEven { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? ZCommon { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Z0 { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? CouplingDb { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MinimumWidth { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? MinimumGap { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Grid { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(ChoiceCompleter<Unknown>))]
    public object? Solve { get; set; }

    private bool TypedWidth => Arguments.OnCommandLine(nameof(Width));

    private bool TypedSpacing => Arguments.OnCommandLine(nameof(Gap)) || Arguments.OnCommandLine(nameof(Separation));

    private protected override void Process()
    {
        SectionDraft draft = Draft();
        Target[] targets = Targets();
        Unknown[] unknowns = targets.Length == 2 ? [Unknown.Width, Unknown.Gap] : [UnknownOf(draft)];
        RefuseIfGiven(unknowns, targets);

        double? separation = unknowns is [Unknown.Width] && draft[SectionField.Gap] is null ? draft[SectionField.Separation] : null;
        var space = new SearchSpace(
            draft.BuildStack(), separation, Arguments.Number(SearchSpace.MinimumWidths), Arguments.Number(SearchSpace.MinimumGaps),
            Arguments.Number(SearchSpace.Grids));
        var search = new GeometrySearch(space, Cancellation, InputCaveats());
        Emit(targets.Length == 2 ? search.Find(targets[0], targets[1]) : search.Find(targets[0], unknowns[0]));
    }

    /// <summary>A piped result has every impedance, so piped targets count only where none is typed.</summary>
    private Target[] Targets()
    {
        bool typed = Measure.Targets.Any(measure => Arguments.OnCommandLine(measure.Name));
        Target[] targets =
        [
            .. from measure in Measure.Targets
               where !typed || Arguments.OnCommandLine(measure.Name)
               let value = Arguments.Number(measure)
               where value is not null
               select new Target(measure, value.Value),
        ];
        string choices = string.Join(", ", Measure.Targets.Select(measure => "-" + measure.Name));
        return targets.Length is 1 or 2 ? targets : throw new InputException(
            targets.Length == 0 ? Fault.MissingValue : Fault.ConflictingValues, $"There are {targets.Length} targets: give one or two of {choices}.");
    }

    private void RefuseIfGiven(Unknown[] unknowns, Target[] targets)
    {
        bool widthIsFixed = TypedWidth || (Arguments.OnCommandLine(nameof(Gap)) && Arguments.OnCommandLine(nameof(Separation)));
        int named = Arguments.Choices<Unknown>(nameof(Solve)).Length;
        if (unknowns.Any(unknown => unknown == Unknown.Width ? widthIsFixed : TypedSpacing) || (named > 0 && named != unknowns.Length))
        {
            throw new InputException(Fault.ConflictingValues,
                $"{string.Join<Target>(" with ", targets)} is solved for {string.Join(" and ", unknowns)}, which must not be given too; " +
                "one target finds one size, and two find both.");
        }
    }

    private Unknown UnknownOf(SectionDraft draft)
    {
        bool hasWidth = draft[SectionField.Width] is not null,
            hasSpacing = (draft[SectionField.Gap] ?? draft[SectionField.Separation]) is not null;
        Unknown unknown = Arguments.Choices<Unknown>(nameof(Solve)) is [var named, ..] ? named
            : !hasWidth ? Unknown.Width
            : !hasSpacing ? Unknown.Gap
            : TypedWidth != TypedSpacing ? (TypedWidth ? Unknown.Gap : Unknown.Width)
            : throw new InputException(
                Fault.ConflictingValues, "Width and Gap are both given: leave out the one to find, or for a piped row name it in -Solve.");
        return (unknown == Unknown.Gap ? hasWidth : hasSpacing) ? unknown : throw new InputException(Fault.MissingValue,
            $"{(unknown == Unknown.Gap ? "Width" : "Gap")} is missing: one target finds one size, so give the other, or a second target.");
    }
}
