using System.Reflection;
using System.Text.RegularExpressions;
using CoupledLines.Units;

namespace CoupledLines.PowerShell.Binding;

/// <summary>
/// The values bound to a cmdlet for the current row. Numeric parameters are declared as object and read here,
/// so that every one of them goes through the strict reader.
/// </summary>
internal sealed class Arguments(PSCmdlet cmdlet)
{
    // Made before the first row, when only the command line's parameters are bound.
    private readonly HashSet<string> _typed = new(cmdlet.MyInvocation.BoundParameters.Keys, StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, PropertyInfo?> _properties = [];
    private readonly List<string> _bareLengths = [];
    private string? _doubts;
    private bool _sawImperial;

    /// <summary>Doubts about how the values read so far were meant.</summary>
    public string? Caveat =>
        Caveats.Join(_doubts, _sawImperial && _bareLengths.Count > 0 ? Caveats.BareLengths(string.Join(", ", _bareLengths)) : null);

    public PSObject? InputObject => this[nameof(InputObject)] is { } row ? PSObject.AsPSObject(row) : null;

    /// <summary>From the cmdlet's property, which is reset for each row; BoundParameters keeps an earlier row's values.</summary>
    public object? this[string name]
    {
        get
        {
            if (!_properties.TryGetValue(name, out PropertyInfo? property))
            {
                _properties[name] = property = cmdlet.GetType().GetProperty(name);
            }

            return property?.GetValue(cmdlet);
        }
    }

    /// <summary>Forgets the last row's doubts; those about typed values come back as they are read again.</summary>
    public void StartRow() => _doubts = null;

    public void Doubt(string caveat) => _doubts = Caveats.Join([_doubts, caveat]);

    public bool IsTyped(string name) => _typed.Contains(name);

    /// <summary>Typed or piped, and not as an empty value.</summary>
    public bool IsGiven(string name) =>
        this[name] is not SwitchParameter { IsPresent: false } && !string.IsNullOrWhiteSpace(Values.Text(this[name]));

    public bool OnCommandLine(string name) => IsTyped(name) && IsGiven(name);

    public double? Number(Quantity quantity) => Number(quantity.Name, quantity.Dimension) is { } value ? quantity.Check(value) : null;

    public double Required(Quantity quantity) => quantity.Require(Number(quantity.Name, quantity.Dimension));

    /// <summary>Null where the value is absent or an empty cell.</summary>
    public double? Number(string name, Dimension dimension) => Read(name, Single(name, this[name]), dimension, IsTyped(name));

    /// <summary>A value from within a typed argument, such as one entry of a hashtable.</summary>
    public double? Read(string name, object? value, Dimension dimension, bool typed = true)
    {
        bool decimalComma = Values.CultureHasDecimalComma
            || (!typed && Values.Unwrap(value) is string text && NumberReader.MayBeThousands(text, ',')
                && Values.ShowsDecimalComma(InputObject));
        Reading? reading = Values.Number(name, value, dimension, decimalComma, typed);
        if (typed && dimension == Dimension.Length && reading is { Value: not 0, Unit: var unit })
        {
            _sawImperial |= Dimension.IsImperial(unit);
            if (unit.Length == 0 && !_bareLengths.Contains(name))
            {
                _bareLengths.Add(name);
            }
        }

        return reading?.Value;
    }

    /// <summary>One value, with a bare decimal comma put back together.</summary>
    public object? Single(string name, object? value) => Values.Items(value) switch
    {
        null => value,
        [var only] => only,
        var items => CommaLiteral.Find(cmdlet.MyInvocation, items) ?? throw new InputException(Fault.InvalidNumber,
            $"{name} takes one value, but got the list '{Values.Text(value)}'. Put a number with a decimal comma in quotes; pipe rows " +
            "in for several values."),
    };

    /// <summary>A list of numbers, or a cell that holds several with spaces or semicolons between.</summary>
    public double[] Numbers(string name, Dimension dimension)
    {
        List<object?> items = Values.Items(this[name]) ?? [this[name]];
        if (CommaLiteral.Find(cmdlet.MyInvocation, items) is { } literal)
        {
            // No list has a zero length first, or an item with a leading zero.
            if (Regex.IsMatch(literal, @",0\d") || (dimension == Dimension.Length && literal[0] == '0'))
            {
                items = [literal];
            }
            else if (!char.IsDigit(literal[literal.Length - 1]) || Values.CultureHasDecimalComma)
            {
                Doubt($"{name} {literal} was read as a list of two values; put it in quotes if the comma is a decimal comma.");
            }
        }

        IEnumerable<object?> parts = items.SelectMany<object?, object?>(item =>
            Values.Unwrap(item) is string cell ? Regex.Split(cell.Trim(), @"\s*;\s*|,?\s+(?=[-+.\d])") : [item]);
        double?[] values = [.. parts.Select(part => Read(name, part, dimension, IsTyped(name)))];
        return values.Length > 1 && Array.IndexOf(values, null) is >= 0 and int hole
            ? throw new InputException(Fault.MissingValue, $"Item {hole + 1} of {name} '{Values.Text(this[name])}' is empty.")
            : [.. values.OfType<double>()];
    }

    public T? Choice<T>(string name)
        where T : struct, Enum => Units.Choice.Read<T>(name, Values.Text(this[name]));

    public T[] Choices<T>(string name)
        where T : struct, Enum =>
        [.. (Values.Text(this[name]) ?? "").Split(',').Select(text => Units.Choice.Read<T>(name, text)).OfType<T>().Distinct()];
}
