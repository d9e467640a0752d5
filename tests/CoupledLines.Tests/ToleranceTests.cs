using CoupledLines.Design;

namespace CoupledLines.Tests;

public class ToleranceTests
{
    private static readonly Sampling Usual = new(10_000, 1, ToleranceDistribution.Normal);

    [Fact]
    public void SensitivitiesMatchTheReferenceAndAreRankedByEffect()
    {
        var rows = Study(Bare, "T", "Er", "H", "Gap", "W").Sensitivities().ToArray();
        Assert.All(
            new Dictionary<string, double>
            {
                ["Width"] = -0.485,
                ["Gap"] = 0.170,
                ["Height"] = 0.404,
                ["Permittivity"] = -0.403,
                ["Thickness"] = -0.089
            },
            expected => Assert.Equal(expected.Value, rows.Single(row => row.Parameter == expected.Key).Sensitivity, 0.002));
        Falls(rows.Select(row => Math.Abs(row.Effect)));
        Assert.Equal([1, 2, 3, 4, 5], rows.Select(row => row.Rank));

        // Etching takes from the gap what it gives to the width.
        Near(0.1 * (-0.485 - 0.170 * 0.2 / 0.15), rows[0].EffectShare, 0.02);
    }

    [Fact]
    public void TheWorstCasesAreTheCorners()
    {
        var row = Study(Bare, "Width", "Height").Spread(Usual, null, Allowance.TenPercent);
        Near(Solve(Bare with { Width = 0.22, Gap = 0.13, Height = 0.108 }).ZDiff, row.Minimum, 1e-9);
        Near(Solve(Bare with { Width = 0.18, Gap = 0.17, Height = 0.132 }).ZDiff, row.Maximum, 1e-9);
        Near(Solve(Bare with { Gap = 0.165 }).ZDiff, Study(Bare, "Gap").Spread(Usual, null, Allowance.TenPercent).Maximum, 1e-9);
    }

    [Theory]
    [InlineData(ToleranceDistribution.Uniform, 0.57735, 0.4)]
    [InlineData(ToleranceDistribution.Normal, 0.32886, 0.77194)]
    public void SpreadAndYieldFollowTheDistribution(ToleranceDistribution distribution, double deviation, double withinTwoFifths)
    {
        // In one dielectric εeff is the permittivity itself, and a cover left to its default follows it.
        var variations = new Variations(
            Bare with { Structure = LineStructure.Stripline }, [(Variations.FieldNamed("Dk"), new Allowance(0.5, IsShare: false))]);
        var row = new ToleranceStudy(variations, Measure.Named("epseffodd"), default)
            .Spread(new Sampling(100_000, 2, distribution), 4.2, new Allowance(0.2, IsShare: false));
        Assert.Equal(4.2, row.Mean, 0.003);
        Near(0.5 * deviation, row.StandardDeviation, 0.01);
        Assert.Equal(withinTwoFifths, row.Yield, 0.005);
        Assert.Equal(100_000, row.Histogram.Split(' ').Sum(int.Parse));
    }

    [Fact]
    public void TheSurrogateAgreesWithDirectSolves()
    {
        var study = Study(Masked, "Width", "Height", "Permittivity", "Thickness");
        var (fitted, direct) = (study.Spread(Usual with { Samples = 1500 }, 84, new Allowance(0.03, true)),
            study.Spread(Usual with { Samples = 1500 }, 84, new Allowance(0.03, true), false));
        Assert.NotEqual(direct.Mean, fitted.Mean);
        Near(direct.Mean, fitted.Mean, 1e-4);
        Near(direct.StandardDeviation, fitted.StandardDeviation, 1e-3);
        Assert.Equal(direct.Yield, fitted.Yield, 0.003);
    }

    [Fact]
    public void ASurrogateThatDoesNotFitIsNotUsed() =>
        Assert.Null(Surrogate.Fit(2, points => Array.ConvertAll(points, point => 1 + Math.Abs(point[0])), mostEvaluations: 1000));

    [Fact]
    public void TheSeedAloneDecidesTheAnswer()
    {
        (double, double, string) Answer(int seed, int workers, params string[] inputs)
        {
            var row = new ToleranceStudy(TenPercentOf(Bare, inputs), Measure.ZDiff, default) { Workers = workers }.Spread(
                Usual with { Seed = seed }, null, Allowance.TenPercent);
            return (row.Mean, row.StandardDeviation, row.Histogram);
        }

        Assert.Equal(Answer(7, 1, "Width", "Height"), Answer(7, 5, "Height", "Width"));
        Assert.NotEqual(Answer(7, 1, "Width", "Height"), Answer(8, 1, "Width", "Height"));
    }

    [Fact]
    public void RefusesTolerancesThatMakeNoSense()
    {
        Refused(Fault.InvalidChoice, () => Study(Bare, "Widht"), "'Widht'");
        Refused(Fault.ConflictingValues, () => Study(Bare, "Width", "W"), "Width twice");
        Refused(Fault.ConflictingValues, () => Study(Bare, "GroundGap"), "GroundGap");
        Refused(Fault.ConflictingValues, () => Study(Bare, "Etch"), "Etch");
        Refused(Fault.OutOfRange, () =>
            Study(Bare with { Gap = 0.015 }, "Width").Spread(Usual, null, Allowance.TenPercent), "edge of Tolerance", "Gap -0.005 mm");
    }

    [Fact]
    public void ACouplingThatHasUnderflowedIsRefusedAndNotNaN()
    {
        var apart = TenPercentOf(Bare with { Structure = LineStructure.Stripline, Gap = 120 }, ["Width"]);
        Refused(Fault.OutOfRange, () => new ToleranceStudy(apart, Measure.Named("Cm"), default), "Cm 0");
    }

    private static Variations TenPercentOf(CrossSection section, string[] inputs) =>
        new(section, inputs.Select(name => (Variations.FieldNamed(name), Allowance.TenPercent)));

    private static ToleranceStudy Study(CrossSection section, params string[] inputs) =>
        new(TenPercentOf(section, inputs), Measure.ZDiff, default);
}
