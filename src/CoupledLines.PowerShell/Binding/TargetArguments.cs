using CoupledLines.Design;
using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.PowerShell.Binding;

/// <summary>What a study's yield is judged by, and what of a piped row had to be set aside.</summary>
internal sealed record StudyLimits(double? Target, Allowance Within, string? Caveat);

/// <summary>Reads the targets of a search or a tolerance study, from its arguments and the piped row.</summary>
internal static class TargetArguments
{
    private const string TargetName = PipedTargets.TargetColumn, WithinName = PipedTargets.WithinColumn;

    public static Target[] TypedTargets(this Arguments arguments, SectionDraft draft) => arguments.Targets(
        Measure.Targets.Where(measure => arguments.OnCommandLine(measure.Name)),
        arguments.OnCommandLine(TargetName) ? Measure.Usual(draft.SingleEnded) : null);

    /// <summary>Where a board check's target is for its single track, the draft becomes that track.</summary>
    public static Target[] RowTargets(this Arguments arguments, PipedTargets piped, SectionDraft draft)
    {
        if (piped.TrackTarget is { } track && (draft.SingleEnded || !arguments.IsGiven(TargetName)))
        {
            draft.SingleEnded = true;
            draft[SectionField.Gap] = draft[SectionField.Separation] = null;
            if (!arguments.OnCommandLine(SectionField.Width.Name))
            {
                draft[SectionField.Width] = piped.TrackWidth;
            }

            return [track];
        }

        Measure quantity = piped.Quantity ?? Measure.Usual(draft.SingleEnded);
        bool usable = Measure.Targets.Contains(quantity) && !piped.TargetIsNominal;
        return arguments.Targets(piped.IsAnalysis ? [] : Measure.Targets, usable ? quantity : null);
    }

    public static StudyLimits Limits(this Arguments arguments, PipedTargets piped, Measure measure)
    {
        Measure pipedFor = piped.Quantity ?? measure;
        string? caveat = null;
        double? target = arguments.OnCommandLine(TargetName) ? arguments.TargetOf(measure)
            : pipedFor == measure && !piped.TargetIsNominal ? arguments.TargetOf(measure) ?? piped.InSheet(measure)
            : piped.InSheet(measure);
        if (target is null && arguments.IsGiven(TargetName) && !piped.TargetIsNominal)
        {
            caveat = $"The piped Target is for {pipedFor.Name}, so {measure.Name} was judged around its nominal " +
                "value; give -Target for another.";
        }

        if (arguments.IsTyped(WithinName))
        {
            return new StudyLimits(target, arguments.Within(measure.Dimension), caveat);
        }

        Allowance within = piped.Within is null && piped.WithinOfLimits is { } implied
            ? implied
            : arguments.Within(pipedFor.Dimension);
        bool bothOhms = pipedFor.Dimension == Dimension.Resistance && measure.Dimension == Dimension.Resistance;
        if (!within.IsShare && pipedFor != measure && !bothOhms)
        {
            within = Allowance.TenPercent;
            caveat = Caveats.Join(caveat,
                $"The piped Within is an amount of {pipedFor.Name}, so {measure.Name} was given {within}.");
        }

        return new StudyLimits(target, within, caveat);
    }

    /// <param name="ofTarget">What the Target parameter is read as; null to leave it out.</param>
    private static Target[] Targets(this Arguments arguments, IEnumerable<Measure> named, Measure? ofTarget)
    {
        List<Target> targets =
        [
            .. from measure in named
               let value = arguments.Number(measure)
               where value is not null
               select new Target(measure, value.Value),
        ];
        if (ofTarget is not null && arguments.TargetOf(ofTarget) is { } general)
        {
            targets.Add(new Target(ofTarget, general));
        }

        return [.. targets.Distinct()];
    }

    private static double? TargetOf(this Arguments arguments, Measure measure) =>
        arguments.Number(measure with { Name = TargetName });
}
