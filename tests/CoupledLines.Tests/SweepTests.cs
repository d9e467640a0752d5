using CoupledLines.Design;
using CoupledLines.Units;

namespace CoupledLines.Tests;

public class SweepTests
{
    [Fact]
    public void EveryKindOfRangeHitsBothEndsExactly()
    {
        var random = new Random(4);
        for (int i = 0; i < 300; i++)
        {
            double from = random.LogUniform(0.3, 30), to = random.LogUniform(0.3, 30);
            Steps[] ranges =
            [
                Steps.ByCount(from, to, random.Next(2, 99), logarithmic: false),
                Steps.ByCount(from, to, random.Next(2, 99), logarithmic: true),
                Steps.ByStep(from, to, random.LogUniform(0.1, 50), Dimension.Length),
            ];
            foreach (var steps in ranges)
            {
                var rows =
                    Rows(SeparationSweep.Over(SweepAxis.Separation, steps, Bare.Width).Run(Bare with { Model = Model.Walker }, default));
                Assert.Equal((from, to), (rows[0].Separation, rows[^1].Separation));
                Falls(rows.Select(row => Math.Sign(from - to) * row.Separation));
            }
        }
    }

    [Fact]
    public void AStepThatDividesTheRangeAddsNoExtraPoint() => Assert.Equal(8, Steps.ByStep(0.1, 0.8, 0.1, Dimension.Length).Count);

    [Fact]
    public void ASweepThatNeverEndsIsRefused()
    {
        Refused(Fault.OutOfRange, () => Steps.ByStep(1, 2, 0, Dimension.Length), "Step 0 mm");
        Refused(Fault.OutOfRange, () => Steps.ByStep(1, 2, -0.1, Dimension.Length), "Step -0.1 mm");
        Refused(Fault.LimitExceeded, () => Steps.ByStep(1, 2, 1e-300, Dimension.Length), "10,000,000");
        Refused(Fault.LimitExceeded, () => Steps.ByCount(1, 2, 10_000_001, false), "Points 10000001");
        Refused(Fault.InvalidNumber, () => Steps.ByCount(1, 2, 2.5, false), "Points 2.5");
        Assert.Equal(10_000_000, Steps.ByCount(1, 2, 1e7, false).Count);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void RowsAreTheSameOnAnyNumberOfThreads(int workers)
    {
        var sweep = SeparationSweep.Over(SweepAxis.Gap, Steps.ByCount(0.05, 1, 70, false), Bare.Width);
        Assert.Equal(
            Rows(sweep.Run(Bare, default, workers: 1)).Select(row => (row.Gap, row.Pair)),
            Rows(sweep.Run(Bare, default, workers: workers)).Select(row => (row.Gap, row.Pair)));
    }

    [Fact]
    public void OnlyAFewPointsAreComputedAheadOfTheReader()
    {
        int computed = 0;
        var first =
            InOrder.Map(Steps.MostPoints, index => Interlocked.Increment(ref computed) * 0 + index, 16, default, workers: 2).Take(3);
        Assert.Equal([0, 1, 2], first);
        Assert.InRange(computed, 3, 100);
    }

    [Fact]
    public void ACancelledSweepStops()
    {
        using var stop = new CancellationTokenSource();
        var points = SeparationSweep.Over(SweepAxis.Gap, Steps.ByCount(0.05, 1, 1e6, false), Bare.Width).Run(Bare, stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => points.Select(_ => { stop.Cancel(); return 0; }).Take(1000).Sum());
    }

    private static CoupledLineParameters[] Rows(IEnumerable<SweepPoint> points) => [.. points.Select(point => point.Row)];
}
