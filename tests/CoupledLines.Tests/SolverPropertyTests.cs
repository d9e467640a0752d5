using CoupledLines.Geometry;

namespace CoupledLines.Tests;

public class SolverPropertyTests
{
    [Fact]
    public void ScaleChangesNothing() =>
        Assert.All(RandomSections.Extreme(40, seed: 6), section => SameImpedances(Solve(section), Solve(Scaled(section, 0.0371)), 1e-7));

    [Fact]
    public void InOneDielectricBothModesTravelAtItsSpeed() => Assert.All(RandomSections.Extreme(30, seed: 7), section =>
    {
        var row = Solve(section with { Structure = LineStructure.Stripline, CoverPermittivity = section.Permittivity });
        Assert.All([row.EpsEff, row.EpsEffEven, row.EpsEffOdd], value => Near(section.Permittivity, value, 1e-11, section));
    });

    [Fact]
    public void ImpedancesFallWithWidthAndCloseUpWithGap() => Assert.All(RandomSections.Practical(12, seed: 8), section =>
    {
        var wider = Geometric(0.4, 50, 15).Select(width => Solve(section with { Width = width })).ToArray();
        Falls(wider.Select(row => row.ZEven), section);
        Falls(wider.Select(row => row.ZOdd), section);
        var further = Geometric(0.01, 2, 15).Select(gap => Solve(section with { Gap = gap })).ToArray();
        Falls(further.Select(row => -row.ZOdd), section);
        Falls(further.Select(row => row.ZEven - row.ZOdd), section);
    });

    [Fact]
    public void WeakCouplingKeepsItsSignAndFallsToTheWidestGap() => Assert.All(RandomSections.Extreme(24, seed: 9), section =>
    {
        var rows = Geometric(1, 100, 25).Select(gap => Solve(section with { Gap = gap })).ToArray();
        Falls([.. rows.Select(row => row.Cm), 0], section);
        Falls([.. rows.Select(row => row.Lm), 0], section);
        Falls([.. rows.Select(row => row.Coupling), 0], section);
    });

    [Fact]
    public void DistantMicrostripsStillLieEitherSideOfOneAlone() => Assert.All(RandomSections.Practical(40, seed: 10), section =>
    {
        var row = Solve(section with { Structure = LineStructure.Microstrip, Gap = 100, GroundGap = null });
        Falls([row.ZEven, row.Z0, row.ZOdd], section);
    });

    [Theory]
    [InlineData("Width")]
    [InlineData("Gap")]
    [InlineData("Height")]
    [InlineData("Thickness")]
    [InlineData("MaskThicknessOnTrace")]
    public void ResultsVarySmoothly(string name)
    {
        // Over a factor of 2 the number of panels changes many times; a jump would stand out in the third differences.
        var field = SectionField.Find(name);
        double[] values =
            [.. Geometric(1, 2, 150).Select(factor => Math.Log(Solve(field.Set(Masked, factor * field.Get(Masked).Value)).ZDiff))];
        Assert.All(Enumerable.Range(0, values.Length - 3), i =>
            Assert.InRange(values[i + 3] - 3 * values[i + 2] + 3 * values[i + 1] - values[i], -2e-6, 2e-6));
    }

    [Fact]
    public void ThinCopperAndThinMaskTendToNone()
    {
        var thin = Bare with { Thickness = 0 };
        Falls(Geometric(1e-2, 1e-5, 4).Select(thickness => Solve(thin).ZOdd - Solve(thin with { Thickness = thickness }).ZOdd));
        Falls(Geometric(1e-2, 1e-5, 4).Select(mask => Solve(Bare).ZOdd - Solve(Bare with { MaskThickness = mask }).ZOdd));
        Assert.All(Geometric(1e-6, 1e-12, 13), size =>
        {
            SameImpedances(Solve(thin), Solve(thin with { Thickness = size }), 2e-4);
            SameImpedances(Solve(thin with { GroundGap = 0.1 }), Solve(thin with { GroundGap = 0.1, Thickness = size }), 2e-4);
            SameImpedances(Solve(Bare), Solve(Bare with { MaskThickness = size }), 2e-4);
            SameImpedances(Solve(thin), Solve(thin with { MaskThickness = size }), 2e-4);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    public void NothingJumpsAsTheMaskFillsTheGap(double etch)
    {
        var section = Masked with { Etch = etch, MaskThickness = 0.01, MaskThicknessOnTrace = 0.02 };
        double slope = etch / 2 / section.Thickness, offset = 0.02 * Math.Sqrt(1 + slope * slope);
        foreach (double closesAt in new[] { 2 * (offset - slope * 0.01), Math.Max(0.01, 2 * (offset - slope * 0.055)) })
        {
            SameImpedances(Solve(section with { Gap = closesAt - 1e-7 }), Solve(section with { Gap = closesAt + 1e-7 }), 2e-4);
        }
    }

    [Fact]
    public void AMaskThatNearlyBuriesTheTracesIsACover()
    {
        var embedded = Bare with { Structure = LineStructure.EmbeddedMicrostrip, CoverHeight = 0.02, CoverPermittivity = 3.8 };
        Assert.All([0.055, 0.055 - 1e-6], mask =>
            SameImpedances(Solve(embedded), Solve(Bare with { MaskThickness = mask, MaskThicknessOnTrace = 0.02 }), 1e-4));
    }

    [Fact]
    public void AStriplineTurnedOverIsTheSame() => Assert.All(RandomSections.Practical(20, seed: 11), random =>
    {
        var section = random with { Structure = LineStructure.Stripline, Etch = 0, CoverHeight = 2.3, CoverPermittivity = 3 };
        var over = section with { Height = 2.3, Permittivity = 3, CoverHeight = 1, CoverPermittivity = section.Permittivity };

        // The cover fills the space beside the copper, so the two are alike only without thickness.
        SameImpedances(Solve(section with { Thickness = 0 }), Solve(over with { Thickness = 0 }), 1e-4);
    });
}
