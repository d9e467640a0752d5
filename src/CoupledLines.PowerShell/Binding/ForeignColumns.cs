using System.Data;
using CoupledLines.Formats;

namespace CoupledLines.PowerShell.Binding;

/// <summary>Picks the user's own columns from piped rows: all but the cross-section and an earlier result's.</summary>
internal sealed class ForeignColumns
{
    // What remoting, jobs and data tables put on a row.
    private static readonly string[] OfRemoting =
        ["PSComputerName", "PSShowComputerName", "PSSourceJobInstanceId", "RunspaceId"];

    private static readonly string[] OfDataRow = ["RowError", "RowState", "Table", "ItemArray", "HasErrors"];

    // The rows of a pipeline are mostly alike, so the last one's answer is kept.
    private string[] _names = [];
    private string? _typeName;
    private HashSet<string> _results = [];

    /// <summary>Whether the last row was a result.</summary>
    public bool WasResult => _results.Count > 0;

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
        PSPropertyInfo[] columns = [.. row.Properties];
        string? typeName = row.TypeNames.FirstOrDefault();
        if (typeName != _typeName || !columns.Select(column => column.Name).SequenceEqual(_names))
        {
            (_names, _typeName) = (Array.ConvertAll(columns, column => column.Name), typeName);
            _results = ResultColumns.Among(_names, typeName);
        }

        string[] kept = Values.Text(row.Properties[ResultColumns.Kept]?.Value)?.Split(' ') ?? [];
        return
        [
            .. columns.Where(column => !ResultColumns.IsOnEveryRow(column.Name)
                && (!_results.Contains(column.Name) || kept.Contains(column.Name, StringComparer.OrdinalIgnoreCase))
                && !OfRemoting.Contains(column.Name)
                && !(OfDataRow.Contains(column.Name) && row.BaseObject is DataRow)),
        ];
    }
}
