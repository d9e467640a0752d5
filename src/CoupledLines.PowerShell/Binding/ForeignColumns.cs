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
    private string[] _names = [];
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
        PSPropertyInfo[] columns = [.. row.Properties];
        string? typeName = row.TypeNames.FirstOrDefault();
        if (typeName != _typeName || !columns.Select(column => column.Name).SequenceEqual(_names))
        {
            (_names, _typeName) = (Array.ConvertAll(columns, column => column.Name), typeName);
            Classify(row);
        }

        string[] kept = Values.Text(row.Properties[ResultColumns.Kept]?.Value)?.Split(' ') ?? [];
        return [.. columns.Where(column => _foreign.Contains(column.Name) || kept.Contains(column.Name))];
    }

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
