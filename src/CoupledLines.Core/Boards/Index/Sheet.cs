namespace CoupledLines.Boards;

/// <summary>Where a line meets one track or fill.</summary>
/// <param name="Edges">Along the line.</param>
/// <param name="Run">Null for a fill.</param>
/// <param name="Along">How far along its run the line crosses it.</param>
internal readonly record struct Strip(int Layer, Interval Edges, Net? Net, Run? Run = null, double Along = 0)
{
    /// <summary>Where it is bare of solder mask, how far the opening reaches past each edge.</summary>
    public double? MaskMargin { get; init; }
}

/// <summary>Tracks and fills, indexed by place: those of one layer, or of one net.</summary>
internal sealed class Sheet(IReadOnlyList<Run> runs, IReadOnlyList<Region> regions)
{
    // Just over 30°, so that a track at exactly that angle is in whichever way the board is turned.
    private static readonly double LeastCosine = Math.Cos(30.05 * Math.PI / 180);

    private readonly Grid _runs = new([.. runs.Select(run => run.Bounds)]);
    private readonly Grid _regions = new([.. regions.Select(region => region.Bounds)]);

    public IReadOnlyList<Run> Runs => runs;

    public IReadOnlyList<Region> Regions => regions;

    public bool IsEmpty => runs.Count == 0 && regions.Count == 0;

    /// <summary>The fills on a line, cut off at the range's ends.</summary>
    public void AddFills(Ruler line, Interval range, List<Strip> strips)
    {
        if (regions.Count == 0)
        {
            return;
        }

        foreach (int index in _regions.Near(line.Over(range)))
        {
            Fill fill = regions[index].Fill;
            foreach (Interval part in regions[index].Covers(line, range))
            {
                strips.Add(new Strip(fill.Layer, part, fill.Net));
            }
        }
    }

    /// <summary>The tracks that cross a line within 30° of a right angle.</summary>
    public void AddTracks(Ruler line, Interval range, List<Strip> strips)
    {
        if (runs.Count == 0)
        {
            return;
        }

        foreach (int index in _runs.Near(line.Over(range)))
        {
            Add(runs[index], second: false);
            Add(runs[index], second: true);
        }

        void Add(Run run, bool second)
        {
            if (run.Crossing(line, second) is not { } along)
            {
                return;
            }

            double cosine = Math.Abs(line.Direction.Cross(run.DirectionAt(along)));
            double centre = line.Along(run.At(along)), half = run.Width / 2 / cosine;
            if (cosine >= LeastCosine && centre + half > range.From && centre - half < range.To)
            {
                Interval edges = new(centre - half, centre + half);
                strips.Add(new Strip(run.Layer, edges, run.Net, run, along) { MaskMargin = run.Track.MaskMargin });
            }
        }
    }

    public IEnumerable<Run> RunsNear(Capsule place) => _runs.Near(place).Select(index => runs[index]);
}
