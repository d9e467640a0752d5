using CoupledLines.Design;
using CoupledLines.Geometry;
using CoupledLines.Models;

namespace CoupledLines.Formats.KiCad;

/// <summary>The net classes of a board that are to be checked, and their targets for ZDiff.</summary>
internal sealed class BoardCheck
{
    private readonly Dictionary<NetClass, double> _targets = [];
    private readonly Allowance _within;

    /// <param name="wanted">Patterns of the classes' names; by default, all.</param>
    /// <exception cref="InputException">A name or target matches no class: a check must not pass by checking nothing.</exception>
    public BoardCheck(List<NetClass> classes, string[]? wanted, IEnumerable<(string NetClass, double ZDiff)> targets, Allowance within)
    {
        InputException NoSuch(string parameter, string name, IEnumerable<NetClass> among, string which) =>
            new(Fault.NotFound,
                $"{parameter} '{name}' matches no net class. {which} {string.Join(", ", among.Select(each => each.Name))}.");

        if (Array.Find(wanted ?? [], pattern => !classes.Exists(each => Board.Matches(pattern, each.Name))) is { } stray)
        {
            throw NoSuch("NetClass", stray, classes, "The board has");
        }

        _within = within;
        Classes = wanted is { Length: > 0 } ? classes.FindAll(each => wanted.Any(pattern => Board.Matches(pattern, each.Name))) : classes;
        foreach ((string name, double impedance) in targets)
        {
            List<NetClass> matches = Classes.FindAll(each => Board.Matches(name, each.Name));
            if (matches.Count == 0)
            {
                throw NoSuch("Target", name, Classes, Classes == classes ? "The board has" : "-NetClass leaves");
            }

            foreach (NetClass match in matches)
            {
                _targets[match] = !_targets.ContainsKey(match) ? impedance
                    : throw new InputException(Fault.ConflictingValues, $"Target gives net class '{match.Name}' two values. Keep one.");
            }
        }
    }

    public List<NetClass> Classes { get; }

    public NetClassImpedance Measure(
        NetClass netClass, StackupLayer layer, string? caveats = null, CancellationToken cancellation = default)
    {
        CrossSection section =
            layer.Stack with { Name = $"{netClass.Name} on {layer.Layer}", Width = netClass.PairWidth, Gap = netClass.PairGap };
        try
        {
            CoupledLineParameters pair = CoupledLineParameters.Of(section, cancellation);
            CrossSection single = SectionRules.Check(section with { Width = netClass.TrackWidth });
            double trackZ0 = PairAnalysis.ModelOf(single, cancellation).Alone().Line.Impedance;
            double? target = _targets.TryGetValue(netClass, out double wanted) ? wanted : null;
            return new NetClassImpedance(
                netClass.Name, layer, pair, netClass.TrackWidth, trackZ0, target, _within,
                Caveats.Join([caveats, layer.Warning, netClass.Caveat, pair.Warning, SolverRange.Caveat(single)]));
        }
        catch (InputException error)
        {
            throw error.At($"Net class {section.Name}");
        }
    }
}
