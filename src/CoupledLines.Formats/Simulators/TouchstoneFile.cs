using System.Numerics;
using CoupledLines.Units;
using Response = CoupledLines.CoupledLineResponse;

namespace CoupledLines.Formats.Simulators;

internal enum TouchstoneFormat
{
    RI,
    MA,
    DB,
}

/// <summary>Named for the through path from port 1.</summary>
internal enum PortOrder
{
    Through12,
    Through13,
}

/// <summary>The responses of one design as a four-port Touchstone file, version 1 or 2.0.</summary>
internal sealed class TouchstoneFile
{
    private static readonly string[] Paths = ["Reflection", "Through", "NearEnd", "FarEnd"];

    private readonly List<(double Frequency, (double Db, double Degrees)[] Paths)> _points = [];
    private readonly List<string> _warnings = [];
    private (CrossSection Section, double Length, double Termination, string? Lossless)? _design;

    public void Add(Row row)
    {
        if (!row.Has(nameof(Response.ThroughDeg)))
        {
            throw new InputException(
                Fault.InvalidRow, $"Row {_points.Count + 1} is not a frequency response. Pipe whole rows from Invoke-FrequencySweep.");
        }

        var design = (row.Section, row[nameof(Response.Length)], row[nameof(Response.Termination)], row.Text(nameof(Response.Lossless)));
        if (design != (_design ??= design))
        {
            throw new InputException(Fault.ConflictingValues,
                $"Row {_points.Count + 1} is of another design, length or termination than row 1. A Touchstone file holds one: " +
                "export each by itself.");
        }

        double frequency = row[nameof(Response.Frequency)];
        if (_points.Count > 0 && _points[_points.Count - 1].Frequency is var before && frequency <= before * (1 + 1e-10))
        {
            throw new InputException(Fault.ConflictingValues,
                $"Frequency {Dimension.Frequency.Format(frequency)} in row {_points.Count + 1} does not rise from " +
                $"{Dimension.Frequency.Format(before)}. " +
                "Pipe the rows through Sort-Object Frequency -Unique.");
        }

        _points.Add((frequency, Array.ConvertAll(Paths, path => (row[path + "Db"], row[path + "Deg"]))));
        if (row.Warning is { } warning && !_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }

    public void RequireRows()
    {
        if (_design is null)
        {
            throw new InputException(Fault.MissingValue, "No responses came down the pipeline, so no file was written.");
        }
    }

    public void WriteTo(TextWriter writer, bool version2, TouchstoneFormat format, PortOrder order)
    {
        var design = _design!.Value;
        Comments.Write(writer, '!',
        [
            Product.Signature,
            order == PortOrder.Through12
                ? "Through paths: 1 -> 2 and 3 -> 4. Near end: 1 and 3. Far end: 2 and 4."
                : "Through paths: 1 -> 3 and 2 -> 4. Near end: 1 and 2. Far end: 3 and 4.",
            .. design.Lossless == bool.TrueString ? ["Lossless: the static L and C."] : Array.Empty<string>(),
            .. Comments.Describing(design.Section, design.Length, Caveats.Join(_warnings)),
        ]);
        string options = $"# Hz S {format} R {Figures.Of(design.Termination, 12)}";
        writer.WriteLine(version2
            ? $"[Version] 2.0\n{options}\n[Number of Ports] 4\n[Number of Frequencies] {_points.Count}\n[Network Data]"
            : options);

        // Between ports i and j, counted from 0, one bit of i xor j tells the ends apart and the other the traces.
        int[] pathOf = order == PortOrder.Through12 ? [0, 1, 2, 3] : [0, 2, 1, 3];
        foreach ((double frequency, (double, double)[] paths) in _points)
        {
            string[] pairs = Array.ConvertAll(paths, path => Pair(path.Item1, path.Item2, format));
            string lead = Comments.Number(frequency);
            for (int i = 0; i < 4; i++)
            {
                writer.WriteLine($"{(i == 0 ? lead : " ")} {string.Join(" ", Enumerable.Range(0, 4).Select(j => pairs[pathOf[i ^ j]]))}");
            }
        }

        writer.Write(version2 ? "[End]\n" : "");
    }

    private static string Pair(double decibels, double degrees, TouchstoneFormat format)
    {
        // Readers that work in single precision refuse what would underflow it.
        decibels = Math.Max(decibels, -600);
        var value = Complex.FromPolarCoordinates(Decibels.ToRatio(decibels), degrees * Math.PI / 180);
        (double first, double second) = format switch
        {
            TouchstoneFormat.RI => (value.Real, value.Imaginary),
            TouchstoneFormat.MA => (value.Magnitude, degrees),
            _ => (decibels, degrees),
        };
        return $"{Comments.Number(first)} {Comments.Number(second)}";
    }
}
