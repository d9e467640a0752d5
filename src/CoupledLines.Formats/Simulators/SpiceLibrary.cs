using System.Text.RegularExpressions;
using CoupledLines.Units;

namespace CoupledLines.Formats.Simulators;

/// <summary>
/// Pairs as subcircuits of standard elements: an ideal line for each mode, and at each end controlled sources that turn
/// the traces' voltages and currents into the modes' and back.
/// </summary>
internal sealed class SpiceLibrary
{
    private const int LongestName = 40;

    private readonly List<(string Name, CoupledLineParameters Line, double Length)> _circuits = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public int Count => _circuits.Count;

    public void Add(CoupledLineParameters line, double length)
    {
        string stem = Regex.Replace(Comments.Ascii(line.Name ?? ""), "[^A-Za-z0-9]+", "_").Trim('_');
        stem = stem.Length == 0 ? "coupled_lines" : char.IsDigit(stem[0]) ? "pair_" + stem : stem;
        stem = stem.Substring(0, Math.Min(stem.Length, LongestName));
        string name = stem;
        for (int copy = Count + 1; !_names.Add(name); copy++)
        {
            name = $"{stem}_{copy}";
        }

        _circuits.Add((name, line, length));
    }

    public void WriteTo(TextWriter writer)
    {
        Comments.Write(writer, '*',
            Product.Signature,
            "Left out: conductor loss, dielectric loss and dispersion. The lines are lossless, with the static L and C.",
            "Pins: in1 -> out1 is one trace, in2 -> out2 the other, ref the plane.");
        foreach ((string name, CoupledLineParameters line, double length) in _circuits)
        {
            string Mode(double impedance, double delay) =>
                $"Z0={Comments.Number(impedance)} TD={Comments.Number(delay * length * Dimension.MetresPerMillimetre)}";

            writer.WriteLine();
            Comments.Write(writer, '*', Comments.Describing(line.Section, length, line.Warning));
            writer.WriteLine($".SUBCKT {name} in1 out1 in2 out2 ref");
            writer.WriteLine($"Teven in_even ref out_even ref {Mode(line.ZEven, line.DelayEven)}");
            writer.WriteLine($"Todd in_odd ref out_odd ref {Mode(line.ZOdd, line.DelayOdd)}");
            WriteEnd(writer, "in");
            WriteEnd(writer, "out");
            writer.WriteLine($".ENDS {name}");
        }
    }

    /// <summary>V1, V2 = Veven ± Vodd, and Ieven, Iodd = (I1 ± I2)/2.</summary>
    private static void WriteEnd(TextWriter writer, string end)
    {
        foreach ((string pin, string sign) in new[] { (end + "1", ""), (end + "2", "-") })
        {
            writer.WriteLine($"V{pin} {pin} {pin}_a 0");
            writer.WriteLine($"E{pin}_even {pin}_a {pin}_b {end}_even ref 1");
            writer.WriteLine($"E{pin}_odd {pin}_b ref {end}_odd ref {sign}1");
            writer.WriteLine($"F{pin}_even ref {end}_even V{pin} 0.5");
            writer.WriteLine($"F{pin}_odd ref {end}_odd V{pin} {sign}0.5");
        }

        // Some simulators insist on a DC path from every node.
        writer.WriteLine($"R{end}_even {end}_even ref 1e12");
        writer.WriteLine($"R{end}_odd {end}_odd ref 1e12");
    }
}
