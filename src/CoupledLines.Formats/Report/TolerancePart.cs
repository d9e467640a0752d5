using System.Globalization;
using CoupledLines.Design;
using CoupledLines.Units;
using Study = CoupledLines.CoupledLineTolerance;

namespace CoupledLines.Formats.Report;

/// <summary>Tolerance studies: a histogram between the limits, and the figures.</summary>
internal sealed class TolerancePart : ReportPart
{
    private const int MostCharts = 12;

    private static readonly string[] Levels =
    [
        nameof(Study.Nominal), nameof(Study.Minimum), nameof(Study.Maximum), nameof(Study.Mean), nameof(Study.StandardDeviation),
        nameof(Study.Target), nameof(Study.LowerLimit), nameof(Study.UpperLimit),
    ];

    private static readonly Column Yield = Column.Percent(nameof(Study.Yield)) with { Digits = 4 };

    public override IReadOnlyList<string> Columns { get; } = [.. Levels, Yield.Name, nameof(Study.Samples), nameof(Study.Seed)];

    public override Column[] Headline(Page page) => [Yield];

    /// <summary>The studied quantity's name and unit.</summary>
    public static Column Studied(Row row)
    {
        string name = row.Text(nameof(Study.Quantity)) ?? "";
        return name switch
        {
            ['C', _] => new Column(name, "pF/m", 1e12),
            ['L', _] => new Column(name, "nH/m", 1e9),
            ['V', ..] => new Column(name, "mm/ns", 1e-6),
            ['D', ..] => new Column(name, "ps/mm", 1e9),
            _ => new Column(name, Measure.Named(name).Dimension.Symbol),
        };
    }

    public override void Write(Page page, IReadOnlyList<Row> rows)
    {
        foreach (Row row in rows.Take(MostCharts))
        {
            Column studied = Studied(row);
            page.Subsection(
                $"Tolerance of {studied.Name}: {ModelName(row.Section.Model)}, gap {page.Length("").WithUnit(row.Section.Gap)}");
            page.Grid(() =>
            {
                Histogram(page, row, studied);
                page.Pairs([(Yield.Name, Yield.WithUnit(row[Yield.Name])), .. Levels.Select(name => (name, studied.WithUnit(row[name])))]);
            });
        }

        if (rows.Count > MostCharts)
        {
            page.Subsection("All the studies");
            page.Table(rows, [Column.Words(nameof(Study.Quantity)), page.Length(nameof(Study.Gap)),
                .. Levels.Take(4).Select(name => new Column(name)), Yield]);
        }
    }

    private static void Histogram(Page page, Row row, Column studied)
    {
        double Level(string name) => row[name] * studied.Scale;
        double samples = row[nameof(Study.Samples)];
        double Share(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? 100 * count / samples : 0;
        double[] shares = [.. (row.Text(nameof(Study.Histogram)) ?? "").Split(' ').Select(Share)];
        var distribution = Choice.Read<ToleranceDistribution>(nameof(Study.Distribution), row.Text(nameof(Study.Distribution)));
        string meaning = distribution == ToleranceDistribution.Uniform
            ? "the edge of a uniform distribution"
            : "three standard deviations of a normal distribution";
        page.Figure(
            new Chart("tolerance", $"Spread of {studied.Name}", studied.AxisTitle, "Samples (%)")
                .Histogram(Level(nameof(Study.Minimum)), Level(nameof(Study.Maximum)), shares)
                .Limits(Level(nameof(Study.LowerLimit)), Level(nameof(Study.UpperLimit))),
            $"{Figures.Count((long)samples)} samples with seed {Figures.Of(row[nameof(Study.Seed)], 10)}; each tolerance is {meaning}. " +
            "The dashed lines are the limits.");
    }
}
