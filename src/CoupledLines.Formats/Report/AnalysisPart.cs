using CoupledLines.Units;
using MathNet.Numerics.Interpolation;
using static CoupledLines.Formats.Report.Column;
using Pair = CoupledLines.CoupledLineParameters;

namespace CoupledLines.Formats.Report;

/// <summary>Static analyses: the four figures of a separation sweep, Walker's conclusions, and the values.</summary>
internal sealed class AnalysisPart : ReportPart
{
    private static readonly Plot
        Capacitances = new("Capacitances", "Capacitance", [new(nameof(Pair.Cs), "pF/m", 1e12), new(nameof(Pair.Cm), "pF/m", 1e12)]),
        Inductances = new("Inductances", "Inductance", [new(nameof(Pair.Ls), "nH/m", 1e9), new(nameof(Pair.Lm), "nH/m", 1e9)]),
        Impedances = new("Impedances", "Impedance", [Ohms(nameof(Pair.ZEven)), Ohms(nameof(Pair.ZOdd)), Ohms(nameof(Pair.Z0))]),
        Velocities = new("Velocities", "Velocity", [Speed(nameof(Pair.VpEven)), Speed(nameof(Pair.VpOdd)), Speed(nameof(Pair.Vp))]);

    private static readonly Plot[] Plots = [Capacitances, Inductances, Impedances, Velocities];

    private static readonly Column Differential = Ohms(nameof(Pair.ZDiff)),
        Coupling = new(nameof(Pair.CouplingDb), "dB", 1, 3) { Label = "Coupling" };

    public override IReadOnlyList<string> Columns { get; } =
        [.. Plots.SelectMany(plot => plot.Curves).Select(curve => curve.Name), Differential.Name, Coupling.Name];

    public override Column[] Headline(Page page) => [Differential, Ohms(nameof(Pair.Z0)), Ohms(nameof(Pair.ZEven)), Coupling];

    public override void Write(Page page, IReadOnlyList<Row> rows)
    {
        Column separation = page.Length(nameof(Pair.Separation));
        (Model Model, Row[] Rows)[] models =
            [.. rows.GroupBy(row => row.Section.Model).OrderBy(group => group.Key)
                .Select(group => (group.Key, Along(group, separation.Name)))];
        var swept = Array.FindAll(models, model => model.Rows.Length >= FewestCharted);
        if (swept.Length > 0)
        {
            page.Subsection("Against separation, centre to centre");
            page.Grid(() => Array.ForEach(Plots, plot => Draw(page, plot, swept, separation)));
        }
        else if (models.Length > 1)
        {
            page.Paragraph(LargestDifference(models[0].Rows, models[1].Rows, Impedances.Curves, separation));
        }

        foreach ((Model model, Row[] points) in models)
        {
            page.Subsection($"Conclusions: {ModelName(model)}");
            page.List(Conclusions.Of(points, separation, model));
        }

        foreach ((Model model, Row[] points) in models)
        {
            page.Subsection($"Values: {ModelName(model)}");
            page.Table(points,
            [
                separation, page.Length(nameof(Pair.Gap)), .. Impedances.Curves, Differential, Coupling,
                .. Capacitances.Curves, .. Inductances.Curves, .. Velocities.Curves,
            ]);
        }
    }

    private static Column Speed(string name) => new(name, "mm/ns", 1e-6);

    private static void Draw(Page page, Plot plot, (Model Model, Row[] Rows)[] models, Column separation)
    {
        bool overlaid = models.Length > 1;
        var chart = new Chart(
            plot.Title.ToLowerInvariant(), plot.Title, separation.AxisTitle, $"{plot.Quantity} ({plot.Curves[0].Unit})",
            SpansDecades(models[0].Rows, separation));
        foreach ((Model model, Row[] points) in models)
        {
            for (int curve = 0; curve < plot.Curves.Length; curve++)
            {
                chart.Line(plot.Curves[curve].Name, points, separation, plot.Curves[curve], curve, dashed: overlaid && model == Model.Walker);
            }
        }

        if (overlaid)
        {
            chart.LineStyles(ModelName(Model.FieldSolver), ModelName(Model.Walker));
            page.Figure(chart, LargestDifference(models[0].Rows, models[1].Rows, plot.Curves, separation));
        }
        else
        {
            page.Figure(chart, $"Model: {ModelName(models[0].Model)}.");
        }
    }

    /// <summary>Compares at the sparser model's separations, interpolating the other where they are not the same.</summary>
    private static string LargestDifference(Row[] solver, Row[] walker, Column[] curves, Column separation)
    {
        double[] At(Row[] rows) => Array.ConvertAll(rows, row => row[separation.Name]);
        double[] solverAt = At(solver), walkerAt = At(walker);
        double from = Math.Max(solverAt[0], walkerAt[0]), to = Math.Min(solverAt[solverAt.Length - 1], walkerAt[walkerAt.Length - 1]);
        double[] common = Array.FindAll(solverAt.Length <= walkerAt.Length ? solverAt : walkerAt, at => at >= from && at <= to);
        Func<double, double> Curve(Row[] rows, double[] at, Column curve) =>
            rows.Length == 1 ? _ => curve.Of(rows[0]) : LinearSpline.InterpolateSorted(at, Array.ConvertAll(rows, curve.Of)).Interpolate;

        var differences = curves.SelectMany(curve =>
        {
            Func<double, double> real = Curve(solver, solverAt, curve), formula = Curve(walker, walkerAt, curve);
            return common.Select(at => (curve, at, Real: real(at), Excess: formula(at) - real(at)));
        }).ToList();
        if (differences.Count == 0)
        {
            return "The two models have no separation in common, so they are not compared.";
        }

        var worst = differences.Aggregate((a, b) => Math.Abs(b.Excess) > Math.Abs(a.Excess) ? b : a);
        var worstShare = differences.Where(each => each.Real > 0).DefaultIfEmpty(worst)
            .Aggregate((a, b) => Math.Abs(b.Excess / b.Real) > Math.Abs(a.Excess / a.Real) ? b : a);
        string Told((Column Curve, double At, double Real, double Excess) each)
        {
            string share = each.Real > 0 ? $" ({Conclusions.Percent(each.Excess / each.Real)})" : "";
            return $"{each.Curve.Name} is {Figures.Of(Math.Abs(each.Excess), 3)} {each.Curve.Unit}{share} " +
                $"too {(each.Excess > 0 ? "high" : "low")} at {separation.WithUnit(each.At)}";
        }

        string byShare = worstShare == worst ? "" : $" By share, {Told(worstShare)}.";
        return $"Largest difference from the field solver: Walker's {Told(worst)}.{byShare}";
    }

    private sealed record Plot(string Title, string Quantity, Column[] Curves);
}
