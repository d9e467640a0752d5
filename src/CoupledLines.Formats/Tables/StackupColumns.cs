using System.Text.RegularExpressions;

namespace CoupledLines.Formats.Tables;

/// <summary>A column that gives a ply's thickness.</summary>
/// <param name="Rank">The lowest is the nearest to what is built: finished, plain, a copper weight, base.</param>
internal sealed record ThicknessColumn(int Index, string Unit, int Rank, bool ForCopper, bool ForDielectric);

/// <summary>Where a stack-up table keeps what. A column that it lacks is -1.</summary>
internal sealed class StackupColumns
{
    private static readonly Regex Thickness = new(
        "^(?:(?<finished>finish(?:ed)?|final|pressed|processed|actual|postpress|after(?:lamination|press(?:ing)?)|成品)"
        + "|(?<base>base|raw|start(?:ing)?|initial)|(?<copper>copper|cu|foil|metal|铜)|(?<dielectric>dielectric|diel|介质)"
        + "|(?<weight>weight|wt|oz)|(?<size>thickness|thick|thk|height|厚度?|^[th]$)"
        + "|nominal|nom|layer|material|total)+$");

    private static readonly Regex Names = new("^(?:(?:copper)?layers?(?:name|id|no|number)?|name|lyr|层|层名|层别|层次)$");
    private static readonly Regex Types =
        new("^(?:(?:layer|material|ply)?(?:type|function|usage|use|kind|class|category)|类型)$");

    private static readonly Regex Materials =
        new("^(?:materials?(?:name|description)?|description|stack(?:up)?|structure|construction|buildup|材料)$");

    private static readonly Regex Permittivities =
        new("^(?:dk|er|εr?|eps(?:ilon)?r?|(?:dielectric)?const(?:ant)?|(?:relative)?permittivity|介电常数)+$");

    private static readonly Regex LossTangents =
        new("^(?:df|tan(?:d|δ|delta)|loss(?:tan(?:gent)?|factor)?|dissipation(?:factor)?|损耗因子)+$");

    private readonly HeadingText[] _headings;
    private readonly string[] _keys, _units;

    /// <param name="neighbours">The rows next to the header, one of which may hold units.</param>
    public StackupColumns(TableRow header, params TableRow?[] neighbours)
    {
        Header = header;
        _headings = [.. header.Cells.Take(200).Select(cell => HeadingText.Parse(cell.Text, _ => false))];
        _keys = Array.ConvertAll(_headings, heading => HeadingText.Key(heading.Stem));
        TableRow? units = Array.Find(neighbours, row => row is not null && UnitText.IsRowOfUnits(row));
        _units = [.. _headings.Select((heading, index) =>
            heading.Unit.Length > 0 ? heading.Unit : UnitText.Alone(units?[index].Text ?? "") ?? "")];

        int name = Array.FindIndex(_keys, key => key is "name" or "layername");
        Layer = All(Names).DefaultIfEmpty(-1).First();
        Name = name >= 0 ? name : Layer;
        Descriptions = [.. All(Types), .. All(Names), .. All(Materials)];
        Type = All(Types).DefaultIfEmpty(-1).First();
        Permittivity = [.. All(Permittivities)];
        LossTangent = [.. All(LossTangents)];
        IEnumerable<ThicknessColumn?> thicknesses = Enumerable.Range(0, _keys.Length).Select(ThicknessAt);
        Thicknesses = [.. thicknesses.OfType<ThicknessColumn>().OrderBy(column => column.Rank)];
    }

    public TableRow Header { get; }

    public int Layer { get; }

    /// <summary>The same as <see cref="Layer"/>, unless a table both numbers and names its layers.</summary>
    public int Name { get; }

    public int Type { get; }

    /// <summary>Those that may say what a ply is, the most telling first.</summary>
    public int[] Descriptions { get; }

    public ThicknessColumn[] Thicknesses { get; }

    /// <summary>More than one where a data sheet's frequencies each have theirs.</summary>
    public int[] Permittivity { get; }

    public int[] LossTangent { get; }

    public int Unit => Array.FindIndex(_keys, key => key is "unit" or "units" or "uom");

    public int Plating => Array.FindIndex(_keys, key => key is "plating" or "platingthickness" or "copperplating");

    public int Etch => Array.IndexOf(_keys, "etch");

    public int Count => Array.FindIndex(_keys, key => key is "qty" or "quantity" or "count" or "plies" or "sheets");

    /// <summary>A list of designs has a thickness and a permittivity too, but also a width.</summary>
    public bool IsStackup => Thicknesses.Length > 0 && Descriptions.Length > 0
        && (Permittivity.Length > 0 || !Array.Exists(_keys, key => key.Contains("width")));

    public string UnitOf(int column) => column < 0 ? "" : _units[column];

    /// <summary>That of a heading such as "Dk @ 10 GHz".</summary>
    public double? FrequencyOf(int column) => _headings[column].Frequency;

    private IEnumerable<int> All(Regex meaning) =>
        Enumerable.Range(0, _keys.Length).Where(i => meaning.IsMatch(_keys[i]));

    private ThicknessColumn? ThicknessAt(int index)
    {
        IEnumerable<string> asides = _headings[index].Asides.Select(HeadingText.Key).Where(aside => aside.Length > 1);
        Match match = Thickness.Match(_keys[index] + string.Concat(asides));
        bool Says(string word) => match.Groups[word].Success;
        string unit = _units[index].Length == 0 && Says("weight") ? "oz" : _units[index];
        bool namesMatter = Says("copper") || Says("dielectric") || Says("weight") || Says("finished");
        if (!Says("size") && !(namesMatter && unit.Length > 0))
        {
            return null;
        }

        bool ounces = UnitText.IsOunces(unit);
        int rank = Says("finished") ? (ounces ? 1 : 0) : Says("base") ? 4 : ounces ? 3 : 2;
        return new ThicknessColumn(index, unit, rank, !Says("dielectric"), !Says("copper") && !ounces);
    }
}
