using CoupledLines.Formats;
using CoupledLines.Units;

namespace CoupledLines.PowerShell.Binding;

/// <summary>A result that has lost its type to CSV, JSON or remoting, read by column name.</summary>
internal sealed class PipedRow(PSObject source) : Row
{
    private readonly bool _decimalComma = Values.CultureHasDecimalComma || Values.ShowsDecimalComma(source);

    public static Row Of(PSObject source) =>
        source.BaseObject is StackRow or CoupledLineMatrixElement ? new TypedRow(source.BaseObject) : new PipedRow(source);

    public override bool Has(string column) => source.Properties[column] is not null;

    public override string? Text(string column) => Values.Text(source.Properties[column]?.Value) is { Length: > 0 } text ? text : null;

    public override double? Number(string column, Dimension dimension) =>
        Values.Number(column, source.Properties[column]?.Value, dimension, _decimalComma, typed: false)?.Value;
}
