using CoupledLines.Tests;

namespace CoupledLines.Benchmarks;

/// <summary>The tables of docs/accuracy.md.</summary>
internal static class Accuracy
{
    public static void Report()
    {
        Console.WriteLine("| Against | Cases | Worst error of an impedance | Worst error of εeff |\n|---|---|---|---|");
        foreach (string table in new[] { "pairs", "extremes", "si9000" })
        {
            var errors = Reference.Table(table).SelectMany(reference => reference.Expected.Select(cell =>
                (cell.Column, Error: Math.Abs(
                    Reference.Column(CoupledLineParameters.Of(reference.Section), cell.Column) / cell.Value - 1)))).ToArray();
            string Worst(char initial) =>
                errors.Where(cell => cell.Column[0] == initial).Max(cell => (double?)cell.Error) is { } worst ? $"{worst:P3}" : "";
            Console.WriteLine($"| {table}.csv | {Reference.Table(table).Length} | {Worst('Z')} | {Worst('E')} |");
        }

        var finer = RandomSections.Extreme(2000, seed: 100).AsParallel()
            .Select(section => RandomSections.DistanceFromFiner(section, 4)).ToArray();
        Console.WriteLine($"| a mesh 4 times finer | {finer.Length} | {finer.Max(error => error.Impedance):P3} | " +
            $"{finer.Max(error => error.Permittivity):P3} |");

        double[] gaps = [0.1, 0.5, 1, 2, 5];
        Console.WriteLine($"\n| w/h | gap/h = {string.Join(" | ", gaps)} |\n|---|---|---|---|---|---|");
        foreach (double width in new[] { 0.3, 1, 2, 4 })
        {
            Console.WriteLine($"| {width} | {string.Join(" | ", gaps.Select(gap => WalkersError(width, gap)))} |");
        }
    }

    private static string WalkersError(double width, double gap)
    {
        var section = new CrossSection { Width = width, Gap = gap, Height = 1, Permittivity = 4.3 };
        var (real, walker) = (CoupledLineParameters.Of(section), CoupledLineParameters.Of(section with { Model = Model.Walker }));
        return $"{100 * (walker.ZEven / real.ZEven - 1):+0.0;−0.0} / {100 * (walker.ZOdd / real.ZOdd - 1):+0.0;−0.0}";
    }
}
