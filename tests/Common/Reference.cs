using System.Globalization;
using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.Tests;

/// <summary>One row of a table under tests/reference.</summary>
internal sealed class Reference(Dictionary<string, string> cells)
{
    public Dictionary<string, string> Cells => cells;

    public CrossSection Section => Draft.Build();

    public SectionDraft Draft
    {
        get
        {
            var draft = new SectionDraft
            {
                Name = cells.GetValueOrDefault("Name"),
                Structure = Choice.Read<LineStructure>("Structure", cells.GetValueOrDefault("Structure")) ?? default,
                SingleEnded = cells.GetValueOrDefault("SingleEnded") == "True",
                SubstratePlies = cells.GetValueOrDefault("SubstratePlies"),
                CoverPlies = cells.GetValueOrDefault("CoverPlies"),
            };
            foreach (var input in SectionField.All.Where(candidate => cells.ContainsKey(candidate.Name)))
            {
                draft[input] = NumberReader.Read(input.Name, cells[input.Name], input.Dimension, decimalComma: false)?.Value;
            }

            return draft;
        }
    }

    /// <summary>Each Expected column that has a value, under the name of the result's column.</summary>
    public IEnumerable<(string Column, double Value)> Expected =>
        cells.Where(cell => cell.Key.StartsWith("Expected", StringComparison.Ordinal) && cell.Value != "")
            .Select(cell => (cell.Key["Expected".Length..], this[cell.Key]));

    public double this[string column] => double.Parse(cells[column], CultureInfo.InvariantCulture);

    public static Reference[] Table(string name)
    {
        var lines = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "reference", name + ".csv"))
            .Select(line => line.Split(',')).ToArray();
        return [.. lines.Skip(1).Select(line => new Reference(lines[0].Zip(line).ToDictionary()))];
    }

    public static Reference Pair(string name) => Table("pairs").Single(row => row.Cells["Name"] == name);

    public static double Column(object row, string name) => (double)row.GetType().GetProperty(name).GetValue(row);
}
