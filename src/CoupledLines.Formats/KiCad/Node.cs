using System.Globalization;

namespace CoupledLines.Formats.KiCad;

/// <summary>An atom, or a list in brackets with its first atom as <paramref name="Text"/>.</summary>
/// <param name="Items">The rest of a list; null for an atom.</param>
internal sealed record Node(string Text, List<Node>? Items, int Line, int Column)
{
    public IEnumerable<Node> Lists(string head) => (Items ?? []).Where(item => item.Items is not null && item.Text == head);

    public Node? List(string head) => Lists(head).FirstOrDefault();

    public string? Atom(int index) => index < Items?.Count && Items[index].Items is null ? Items[index].Text : null;

    /// <summary>The number that follows the head, as in (thickness 0.2 locked).</summary>
    public double Number(double minimum = 0) =>
        double.TryParse(Atom(0), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= minimum && value < 1e4
            ? value
            : throw Error($"{Text} '{Atom(0)}' is not a number from {minimum.ToString(CultureInfo.InvariantCulture)} to 10000.");

    public InputException Error(string message) => new(Fault.InvalidFile, $"line {Line}, column {Column}: {message}");
}
