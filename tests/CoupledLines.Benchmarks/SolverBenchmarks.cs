using BenchmarkDotNet.Attributes;
using CoupledLines.Models;
using CoupledLines.Tests;

namespace CoupledLines.Benchmarks;

public class SolverBenchmarks
{
    private const string Bus = "16 traces";

    private CrossSection _section;

    [Params("bare", "masked", "example-20mil", "example-2mil", "cohn", "offset-stripline", Bus)]
    public string Case { get; set; }

    [GlobalSetup]
    public void Setup() => _section = Reference.Pair(Case == Bus ? "bare" : Case).Section;

    /// <summary>A whole row: both modes and the trace alone, each for L and for C.</summary>
    [Benchmark]
    public object Solve() => Case == Bus
        ? TraceMatrix.Solve(_section, [.. Enumerable.Repeat(_section.Width, 16)], [.. Enumerable.Repeat(_section.Gap, 15)], default)
        : CoupledLineParameters.Of(_section);
}
