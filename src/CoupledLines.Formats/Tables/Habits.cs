using System.Text.RegularExpressions;
using CoupledLines.Units;

namespace CoupledLines.Formats.Tables;

/// <summary>What a table's rows as a whole show about how it was written, which settles what one cell alone cannot.</summary>
internal sealed class Habits(Header header, List<Heading> columns)
{
    private static readonly Regex Garbled = new("[\u00C0-\u00FF]{4}");

    private readonly Heading[] _lengths = [.. columns.Where(heading => heading.Field?.Dimension == Dimension.Length)];
    private readonly int _nameColumn = columns.Find(heading => heading.Input == nameof(CrossSection.Name))?.Column ?? -1;
    private int _fewestCells = int.MaxValue, _mostCells;

    public int Rows { get; private set; }

    public bool DecimalComma { get; private set; }

    public bool DecimalDot { get; private set; }

    /// <summary>Every row has as many cells, so a spare one at the end is a trailing delimiter and not a value split in two.</summary>
    public bool EvenRows => _fewestCells == _mostCells;

    /// <summary>Some length is in mil or inches.</summary>
    public bool Imperial { get; private set; }

    /// <summary>The inputs that have a length with no unit.</summary>
    public SortedSet<string> BareLengths { get; } = new(StringComparer.Ordinal);

    /// <summary>The columns that have values but no heading.</summary>
    public SortedSet<int> Unheaded { get; } = [];

    /// <summary>Some name is a run of accented letters, as Cyrillic or Greek is when read as Windows-1252.</summary>
    public bool GarbledNames { get; private set; }

    public void Learn(TableRow row)
    {
        Rows++;
        GarbledNames = GarbledNames || (_nameColumn >= 0 && Garbled.IsMatch(row[_nameColumn].Text));
        (_fewestCells, _mostCells) = (Math.Min(_fewestCells, row.Cells.Length), Math.Max(_mostCells, row.Cells.Length));
        for (int column = 0; column < Math.Min(row.Cells.Length, header.Row.Cells.Length); column++)
        {
            Cell cell = row[column];
            if (cell is { IsBlank: false, IsNumber: false } && column != _nameColumn)
            {
                DecimalComma = DecimalComma || NumberReader.ProvesDecimalMark(cell.Plain, ',');
                DecimalDot = DecimalDot || NumberReader.ProvesDecimalMark(cell.Plain, '.');
            }

            if (!cell.IsBlank && header.Row[column].IsBlank)
            {
                Unheaded.Add(column);
            }
        }

        foreach (Heading heading in _lengths)
        {
            (string number, string unit) = NumberReader.Split(row[heading.Column].Plain);
            unit = unit.Length > 0 ? unit : heading.Unit;
            Imperial = Imperial || Dimension.IsImperial(unit);
            if (unit.Length == 0 && number.Any(digit => digit is >= '1' and <= '9'))
            {
                BareLengths.Add(heading.Input!);
            }
        }
    }
}
