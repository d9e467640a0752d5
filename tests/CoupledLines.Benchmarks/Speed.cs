using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CoupledLines.Tests;

namespace CoupledLines.Benchmarks;

/// <summary>The solver's error and time side by side, warm and on one core.</summary>
internal static class Speed
{
    public static void Report()
    {
        var config = ManualConfig.CreateEmpty()
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(8))
            .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .AddColumnProvider(BenchmarkDotNet.Columns.DefaultColumnProviders.Instance)
            .WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var milliseconds = BenchmarkRunner.Run<SolverBenchmarks>(config).Reports
            .ToDictionary(report => (string)report.BenchmarkCase.Parameters["Case"], report => report.ResultStatistics.Median / 1e6);

        Console.WriteLine("| Case | Error of ZEven / ZOdd | Time |\n|---|---|---|");
        foreach ((string name, double time) in milliseconds)
        {
            Console.WriteLine($"| {name} | {Errors(name)} | {time:G3} ms |");
        }

        if (Atlc.Measure() is var (even, odd, atlcTime))
        {
            var exact = Cohn.Impedances(1, 0.5, 2);
            Console.WriteLine($"| atlc on cohn | {Percent(even, exact.Even)} / {Percent(odd, exact.Odd)} % | {atlcTime:F0} ms |");
            Console.WriteLine($"\nbare is {atlcTime / milliseconds["bare"]:F0} times faster than atlc.\n");
        }
        else
        {
            Console.WriteLine("\natlc is not installed, so it was left out.\n");
        }
    }

    private static string Errors(string name)
    {
        if (SolverBenchmarks.Named(name) is not { } reference)
        {
            return "";
        }

        var row = CoupledLineParameters.Of(reference.Section);
        double odd = reference.Cells.ContainsKey("ExpectedZOdd")
            ? reference["ExpectedZOdd"] : reference["ExpectedZDiff"] / 2;
        return $"{Percent(row.ZEven, reference["ExpectedZEven"])} / {Percent(row.ZOdd, odd)} %";
    }

    private static string Percent(double value, double expected) => $"{100 * (value / expected - 1):+0.000;-0.000}";
}
