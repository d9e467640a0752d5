using CoupledLines.Formats.Report.Boards;
using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.Formats.Report;

/// <summary>Gathers rows of any kind, and lays them out by design.</summary>
internal sealed class HtmlReport(int mostRows = 1_000_000)
{
    public const int MostSections = 200;

    private const int MostSummaryRows = 2000;

    // A row goes to the first part whose columns it has.
    private static readonly ReportPart[] Parts =
    [
        .. RoutedParts.All, new NetClassPart(), new AnalysisPart(), new TolerancePart(), new SensitivityPart(),
        new CrosstalkPart(), new WaveformPart(), new ResponsePart(), new MatrixPart(),
    ];

    private readonly List<(ReportPart Part, Row Row)> _rows = [];
    private readonly List<Verdict> _verdicts = [];
    private int _refused, _overLimit, _unjudged;

    public Outcome Outcome => new(Verdict.WithBoardsToldApart(_verdicts), _unjudged, [.. Omissions()]);

    public void Add(Row row)
    {
        if (_rows.Count == mostRows)
        {
            // One error serves for all the rest.
            if (_overLimit++ == 0)
            {
                throw new InputException(Fault.LimitExceeded,
                    $"A report takes at most {Figures.Count(mostRows)} rows. It leaves out the rest, and says so.");
            }

            return;
        }

        // Until the row is in, it counts as refused, so that the page can own up to what it lacks.
        _refused++;
        ReportPart part = Array.Find(Parts, candidate => candidate.Takes(row)) ?? throw new InputException(
            Fault.InvalidRow, "The row is not a result that a report can show. Pipe whole rows from a cmdlet such as " +
            "Get-CoupledLineParameters or Invoke-SeparationSweep.");
        part.Validate(row);
        if (part.Judge(row) is { } verdict)
        {
            _verdicts.Add(verdict with { Warning = row.Warning });
        }
        else if (part.IsCheck)
        {
            _unjudged++;
        }

        _rows.Add((part, row));
        _refused--;
    }

    public Page Render(string title, LengthUnit unit, CancellationToken cancellation = default)
    {
        if (_rows.Count == 0)
        {
            throw new InputException(Fault.MissingValue, "No results came down the pipeline, so no report was written.");
        }

        var page = new Page(title, unit, cancellation);
        List<(ReportPart Part, Row Row)>[] designs =
            [.. _rows.Where(entry => entry.Part.PerDesign).GroupBy(entry => DesignOf(entry.Row.Section)).Select(design => design.ToList())];
        page.Note($"{Product.Signature} · {Figures.Count(_rows.Count)} {(_rows.Count == 1 ? "row" : "rows")} · lengths in {unit}");
        Outcome.Write(page);
        ForEachPart(_rows, (part, rows) => part.Overview(page, rows));
        var withoutSection = _rows.Where(entry => !entry.Part.PerDesign && !entry.Part.ListsOwnWarnings)
            .Concat(designs.Skip(MostSections).SelectMany(design => design));
        WarningList.Write(page, [.. withoutSection.Select(entry => entry.Row)]);
        if (designs.Length > 1)
        {
            Summary(page, designs);
        }

        for (int index = 0; index < Math.Min(designs.Length, MostSections); index++)
        {
            cancellation.ThrowIfCancellationRequested();
            string? name = designs[index][0].Row.Section.Name;
            page.ChartPrefix = designs.Length > 1 ? $"design{index + 1}-" : "";
            page.Section(designs.Length > 1 ? $"{index + 1}. {name ?? "Unnamed design"}" : name ?? "Design");
            Inputs(page, [.. designs[index].Select(entry => entry.Row.Section)]);
            WarningList.Write(page, [.. designs[index].Select(entry => entry.Row)]);
            ForEachPart(designs[index], (part, rows) => part.Write(page, rows));
        }

        return page;
    }

    private IEnumerable<string> Omissions()
    {
        if (_refused > 0)
        {
            yield return $"{Figures.Count(_refused)} of the rows given could not be read, and are not in this report.";
        }

        if (_overLimit > 0)
        {
            yield return $"A report takes at most {Figures.Count(mostRows)} rows, so this one left out the last " +
                $"{Figures.Count(_overLimit)} of those given.";
        }
    }

    private static CrossSection DesignOf(CrossSection section) => section.WithSpacing(default) with { Model = default };

    private static void ForEachPart(List<(ReportPart Part, Row Row)> entries, Action<ReportPart, Row[]> write)
    {
        foreach (var group in entries.GroupBy(entry => entry.Part, entry => entry.Row).OrderBy(group => Array.IndexOf(Parts, group.Key)))
        {
            write(group.Key, [.. group]);
        }
    }

    /// <summary>A line for each design and model, at its closest spacing.</summary>
    private static void Summary(Page page, List<(ReportPart Part, Row Row)>[] designs)
    {
        page.Section("Summary");
        var lines = designs.SelectMany((design, index) => design.GroupBy(entry => entry.Row.Section.Model).Select(model =>
            (Number: index + 1, Entry: model.OrderBy(entry => Array.IndexOf(Parts, entry.Part))
                .ThenBy(entry => entry.Row.Section.Gap).First()))).ToList();
        var numbers = lines.GroupBy(line => line.Entry.Row, line => line.Number).ToDictionary(group => group.Key, group => group.First());
        Column[] columns =
        [
            new("#"), Column.Words("Name"),
            .. lines.Select(line => line.Entry.Part).Distinct().SelectMany(part => part.Headline(page)).Distinct(),
            page.Length("Width"), page.Length("Gap"), page.Length("Height"), Column.Words("Structure"), Column.Words("Model"),
        ];
        page.Table([.. lines.Select(line => line.Entry.Row)], columns, MostSummaryRows, (row, column) => column.Name switch
        {
            "#" => ($"{numbers[row]}{(row.Warning is null ? "" : " !")}", ""),
            "Structure" =>
                (row.Section.Structure == LineStructure.EmbeddedMicrostrip ? "Embedded" : row.Section.Structure.ToString(), "text"),
            "Model" => (row.Section.Model.ToString(), "text"),
            _ => null,
        });
        page.Note("A design with several spacings is listed at its closest. A ! marks a row with a warning.");
        if (designs.Length > MostSections)
        {
            page.Note($"Only the first {MostSections} of the {Figures.Count(designs.Length)} designs have a section below.");
        }
    }

    private static void Inputs(Page page, CrossSection[] sections)
    {
        CrossSection closest = sections.Aggregate((a, b) => b.Gap < a.Gap ? b : a);
        CrossSection widest = sections.Aggregate((a, b) => b.Gap > a.Gap ? b : a);
        var plain = new CrossSection { Width = 0, Gap = 0, Height = 0, Permittivity = 0 };
        string Shown(SectionField field, CrossSection section) => page.Input(field.Dimension, field.Get(section)!.Value);
        bool Matters(SectionField field) => field.Get(closest) != field.Get(plain) || field.Name == nameof(CrossSection.Thickness)
            || (closest.HasMask && field.Name == nameof(CrossSection.MaskPermittivity));

        page.Grid(() =>
        {
            page.Figure(
                SectionDrawing.Of(closest, page.Length("")),
                $"The cross-section to scale{(widest.Gap > closest.Gap ? ", at the closest spacing" : "")}.");
            page.Pairs(
            [
                (nameof(CrossSection.Structure), closest.Structure.ToString()),
                .. SectionField.All.Where(Matters).Select(field =>
                    (field.Name, string.Join(" to ", new[] { closest, widest }.Select(section => Shown(field, section)).Distinct()))),
                (nameof(CrossSection.Model), string.Join(", ", sections.Select(section => section.Model).Distinct())),
            ]);
        });
    }
}
