using System.Reflection;
using CoupledLines.Geometry;

namespace CoupledLines.Formats;

/// <summary>
/// Tells the module's own columns from the user's. CSV and JSON keep no type, so a stored result is known by having
/// most of the numbers of some kind of row. The kinds are found by reflection, and a new one needs no entry here.
/// </summary>
internal static class ResultColumns
{
    /// <summary>Names the columns from the user's table that a result has since made its own.</summary>
    public const string Kept = "KeptColumns";

    // With no Warning column to mark a row as the module's, a few names such as Minimum and Target prove nothing.
    private const int LeastProof = 5;

    private static readonly HashSet<string> OfEveryRow = Set(
    [
        .. typeof(StackRow).GetProperties().Select(property => property.Name),
        .. SectionField.All.SelectMany(field => field.Aliases.Append(field.Name)),
        Kept,
    ]);

    private static readonly Kind[] Kinds =
    [
        .. typeof(StackRow).Assembly.GetExportedTypes()
            .Where(type => !type.IsAbstract && type.GetProperty(nameof(StackRow.Warning)) is not null)
            .Select(type => new Kind(type)),
    ];

    /// <summary>An input of the cross-section, under its name or an alias, or one of the notes on every row.</summary>
    public static bool IsOnEveryRow(string column) => OfEveryRow.Contains(column);

    /// <summary>Those of these columns that an earlier result made, besides the ones on every row.</summary>
    /// <param name="typeName">The row's, if it has kept it, with any prefix such as "Deserialized.".</param>
    public static HashSet<string> Among(IEnumerable<string> columns, string? typeName = null)
    {
        HashSet<string> present = Set(columns);
        Kind? named = Array.Find(
            Kinds, kind => typeName?.EndsWith(kind.Type.FullName!, StringComparison.Ordinal) ?? false);
        HashSet<string> found = named is null ? Recognise(present) : Set(named.Columns);
        found.IntersectWith(present);
        return found;
    }

    private static HashSet<string> Recognise(HashSet<string> present)
    {
        int least = present.Contains(nameof(StackRow.Warning)) ? 1 : LeastProof;
        HashSet<string> found = Set([]);

        // Kinds share columns, so the best fit goes first and each later one is judged by what that leaves.
        foreach (Kind kind in Kinds.OrderBy(kind => kind.Numbers.Count(name => !present.Contains(name))))
        {
            string[] left = [.. kind.Numbers.Where(name => !found.Contains(name))];
            int count = left.Count(present.Contains);
            if (count >= least && 3 * count >= 2 * left.Length)
            {
                found.UnionWith(kind.Columns);
            }
        }

        return found;
    }

    private static HashSet<string> Set(IEnumerable<string> names) => new(names, StringComparer.OrdinalIgnoreCase);

    private sealed class Kind
    {
        public Kind(Type type)
        {
            PropertyInfo[] own = StackRow.IsResult(type)
                ? Array.FindAll(type.GetProperties(), property => !IsOnEveryRow(property.Name))
                : [];
            Type = type;
            Columns = Array.ConvertAll(own, property => property.Name);
            Numbers = [.. own.Where(IsNumber).Select(property => property.Name)];
        }

        public Type Type { get; }

        public string[] Columns { get; }

        public string[] Numbers { get; }

        private static bool IsNumber(PropertyInfo column) =>
            column.PropertyType == typeof(double) || column.PropertyType == typeof(int);
    }
}
