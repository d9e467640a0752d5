using System.Data;
using CoupledLines.Formats;
using CoupledLines.Geometry;

namespace CoupledLines.PowerShell.Binding;

/// <summary>Picks the user's own columns from piped rows: all but the cross-section and an earlier result's.</summary>
internal sealed class ForeignColumns
{
    // What remoting, jobs and data tables put on a row.
    private static readonly string[] OfRemoting =
        ["PSComputerName", "PSShowComputerName", "PSSourceJobInstanceId", "RunspaceId"];

    private static readonly string[] OfDataRow = ["RowError", "RowState", "Table", "ItemArray", "HasErrors"];

    // The rows of a pipeline are mostly alike, so the last one's answer is kept.
    private string[] _names = [], _varying = [];
    private Type? _type;
    private string? _typeName;
    private HashSet<string> _results = [], _foreign = [];

    /// <summary>Whether the last row was a result.</summary>
    public bool WasResult => _results.Count > 0;

    /// <summary>The inputs for which the last row had a column under an alias.</summary>
    public SectionField[] Aliased { get; private set; } = [];

    /// <summary>Null for a column that cannot be read, as PowerShell itself shows it.</summary>
    public static object? ValueOf(PSPropertyInfo column)
    {
        try
        {
            return column.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }

    public List<PSPropertyInfo> Of(PSObject row)
    {
        string? typeName = row.TypeNames.FirstOrDefault();
        string[] varying = [.. VaryingColumns(row).Select(column => column.Name)];
        if (typeName != _typeName || row.BaseObject.GetType() != _type || !varying.SequenceEqual(_varying))
        {
            (_typeName, _type, _varying) = (typeName, row.BaseObject.GetType(), varying);
            _names = [.. row.Properties.Select(column => column.Name)];
            Classify(row);
        }

        string[] kept = Values.Text(row.Properties[ResultColumns.Kept]?.Value)?.Split(' ') ?? [];
        IEnumerable<string> names = _foreign.Count + kept.Length == 0
            ? []
            : _names.Where(name => _foreign.Contains(name) || kept.Contains(name));
        return [.. names.Select(name => row.Properties[name])];
    }

    /// <summary>A typed row's own columns come with its type, and listing them costs more than all the rest.</summary>
    private static PSMemberInfoCollection<PSPropertyInfo> VaryingColumns(PSObject row) =>
        row.BaseObject is StackRow && row.Members["psextended"] is PSMemberSet added
            ? added.Properties
            : row.Properties;

    private void Classify(PSObject row)
    {
        _results = ResultColumns.Among(_names, _typeName);
        _foreign = [.. _names.Where(name => !ResultColumns.IsOnEveryRow(name) && !_results.Contains(name))];
        _foreign.ExceptWith(row.BaseObject is DataRow ? OfDataRow : OfRemoting);
        Aliased =
        [
            .. SectionField.All.Where(input => input.Aliases.Intersect(_names, StringComparer.OrdinalIgnoreCase).Any()),
        ];
    }
}
