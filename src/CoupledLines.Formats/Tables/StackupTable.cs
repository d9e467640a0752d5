using System.Text;
using CoupledLines.Geometry;
using CoupledLines.Units;

namespace CoupledLines.Formats.Tables;

/// <summary>
/// Reads a fab's stack-up table, which has a row for each ply from the top. <see cref="StackupColumns"/> finds the
/// columns and <see cref="PlyReader"/> reads a row; this puts the plies together, and gives all of them or an error.
/// </summary>
internal sealed class StackupTable
{
    private const int MostRows = 2000;

    // A fab's total may leave out the mask, or allow for resin lost to the copper's gaps.
    private const double TotalAgreement = 0.1;

    private readonly List<(Ply Ply, int Row, PlyRole Role)> _plies = [];
    private readonly StackupColumns _columns;
    private readonly PlyReader _reader;
    private readonly TableRow[] _body;

    private StackupTable(StackupColumns columns, TableRow[] rows, bool cultureHasDecimalComma)
    {
        _columns = columns;
        _body = [.. rows.Where(row => row.Number > columns.Header.Number)];
        var numbers = new CellNumbers(cultureHasDecimalComma);
        foreach (Cell cell in _body.SelectMany(row => row.Cells))
        {
            numbers.Learn(cell);
        }

        IEnumerable<TableRow> notes = rows.Where(row => row.Number < columns.Header.Number || IsNote(row));
        string? unit = UnitText.Stated(string.Join("\n", notes.Select(row => row.Text)));
        _reader = new PlyReader(columns, numbers, unit ?? "");
    }

    /// <summary>The plies as the table gives them: inner copper has no resin yet, and no side for its base.</summary>
    /// <param name="name">The file's, for messages.</param>
    /// <param name="sheet">By default, the first that has a stack-up.</param>
    public static Stackup Read(
        Stream stream, string name, bool cultureHasDecimalComma, string? sheet = null, Encoding? encoding = null)
    {
        try
        {
            ITable[] tables = TableFile.Tables(stream, sheet, encoding);
            var found = tables.Select(table => (Table: table, Columns: FindHeader(table)))
                .Where(each => each.Columns is not null).OrderBy(each => each.Columns!.Permittivity.Length == 0).ToArray();
            if (found.Length == 0)
            {
                throw new InputException(Fault.InvalidFile,
                    "it has no stack-up table. One needs a header such as Layer, Type, Thickness (mm), Dk, Df.");
            }

            TableRow[] rows = [.. found[0].Table.Rows().Where(row => !row.IsBlank).Take(MostRows + 1)];
            if (rows.Length > MostRows)
            {
                throw new InputException(Fault.LimitExceeded, $"it has more than {MostRows} rows, which no stack-up has.");
            }

            string? caveat = found.Length > 1 && found[0].Table.Sheet is { } first && found[1].Columns!.Permittivity.Length > 0
                ? $"More than one sheet of {name} may hold a stack-up, and '{first}' was read."
                : null;
            return new StackupTable(found[0].Columns!, rows, cultureHasDecimalComma).Build(caveat);
        }
        catch (InputException error)
        {
            throw error.At(name);
        }
    }

    private static StackupColumns? FindHeader(ITable table)
    {
        TableRow[] top = TableFile.Top(table);
        return top.Select((row, at) => new StackupColumns(row, top.ElementAtOrDefault(at + 1), top.ElementAtOrDefault(at - 1)))
            .Where(columns => columns.IsStackup).OrderBy(columns => columns.Permittivity.Length == 0).FirstOrDefault();
    }

    /// <summary>A sentence by itself. A lone word or two may be a ply whose numbers are missing.</summary>
    private static bool IsNote(TableRow row) => row.Filled.Take(2).Count() switch
    {
        0 => true,
        1 => row.Text[0] is '#' or '*' || row.Text.Contains(":") || row.Text.Split(' ').Length > 3,
        _ => !row.Filled.Any(cell => cell.HasFigure)
            && (UnitText.Stated(row.Text) is not null || HeadingText.Key(row.Filled.First().Text) is "note" or "notes"),
    };

    private Stackup Build(string? caveat)
    {
        double? total = ReadRows();
        MergePlating();
        Check();

        double sum = _plies.Sum(each => each.Ply.Thickness);
        if (total is { } stated && Math.Abs(sum - stated) > TotalAgreement * stated)
        {
            caveat = Caveats.Join(caveat, $"The plies of the stack-up table add up to {Dimension.Length.Format(sum)}, " +
                $"but its total is {Dimension.Length.Format(stated)}.");
        }

        return new Stackup(_plies.Select(each => each.Ply with { Caveat = Caveats.Join(caveat, each.Ply.Caveat) }));
    }

    /// <returns>The total thickness that the table states, if any.</returns>
    private double? ReadRows()
    {
        double? total = null;
        int previous = _columns.Header.Number;
        foreach (TableRow row in _body)
        {
            bool afterGap = row.Number > previous + 1;
            previous = row.Number;
            if (IsNote(row) || UnitText.IsRowOfUnits(row) || row.Text == _columns.Header.Text)
            {
                continue;
            }

            PlyRole role = _reader.RoleOf(row);
            bool belowTable = _plies.Count > 0 && (afterGap || total is not null);
            if (role == PlyRole.Total)
            {
                total = _reader.Total(row) ?? total;
            }
            else if (role == PlyRole.Unknown && belowTable && !HasThickness(row))
            {
                // Sign-offs and tolerances follow a stack-up, and so may a table of impedances under its own header.
                if (row.Filled.Count(cell => !cell.HasFigure) > 2)
                {
                    break;
                }
            }
            else if (role != PlyRole.Ignored)
            {
                _plies.Add((ReadPly(row, role), row.Number, role));
            }
        }

        return total;
    }

    private bool HasThickness(TableRow row) =>
        Array.Exists(_columns.Thicknesses, column => row[column.Index].HasFigure);

    private Ply ReadPly(TableRow row, PlyRole role)
    {
        try
        {
            return row.Cells.Skip(_columns.Header.Cells.Length).Any(cell => cell.HasFigure)
                ? throw new InputException(Fault.InvalidRow, "it has more cells than headings. Put a decimal comma in quotes.")
                : _reader.Read(row, role);
        }
        catch (InputException error)
        {
            throw error.At($"row {row.Number}");
        }
    }

    /// <summary>Plating that has a row of its own thickens the foil beside it.</summary>
    private void MergePlating()
    {
        for (int at = _plies.Count - 2; at >= 0; at--)
        {
            var (upper, lower) = (_plies[at], _plies[at + 1]);
            if (upper.Ply.IsCopper && lower.Ply.IsCopper && (upper.Role == PlyRole.Plating) != (lower.Role == PlyRole.Plating))
            {
                var (foil, plating) = upper.Role == PlyRole.Plating ? (lower, upper) : (upper, lower);
                foil.Ply = foil.Ply with
                {
                    Thickness = Figures.Tidy(foil.Ply.Thickness + plating.Ply.Thickness),
                    Name = foil.Ply.Name.Length > 0 ? foil.Ply.Name : plating.Ply.Name,
                };
                _plies[at] = foil;
                _plies.RemoveAt(at + 1);
            }
        }
    }

    /// <summary>Refuses what no board can be, and names the layers that have no name.</summary>
    private void Check()
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        for (int at = 0; at < _plies.Count; at++)
        {
            (Ply ply, int row, PlyRole role) = _plies[at];
            if (ply.IsCopper && (ply.Name.Length == 0 || HeadingText.Key(ply.Name) is "copper" or "cu" or "foil"))
            {
                ply = ply with { Name = $"L{names.Count + 1}" };
                _plies[at] = (ply, row, role);
            }

            string? fault =
                ply.Kind == PlyKind.Mask && at > 0 && at < _plies.Count - 1
                    ? "a mask lies inside the board. Keep one stack-up a file, with one mask a face."
                : ply.IsCopper && at > 0 && _plies[at - 1].Ply.IsCopper
                    ? $"no dielectric lies between this copper and that of row {_plies[at - 1].Row}."
                : ply.IsCopper && !names.Add(ply.Name) ? $"an earlier layer is called '{ply.Name}' too."
                : null;
            if (fault is not null)
            {
                throw new InputException(Fault.InvalidRow, $"row {row}: {fault}");
            }
        }

        if (names.Count < 2)
        {
            throw new InputException(Fault.InvalidFile,
                $"the table under row {_columns.Header.Number} has {names.Count} of the two or more copper layers that a stack-up needs.");
        }
    }
}
