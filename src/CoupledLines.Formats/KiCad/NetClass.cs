using System.Text.Json;
using CoupledLines.Units;

namespace CoupledLines.Formats.KiCad;

/// <summary>A net class's sizes in millimetres: its single track, and its differential pair.</summary>
internal sealed record NetClass(string Name, double TrackWidth, double PairWidth, double PairGap, string? Caveat)
{
    public const int MostProjectBytes = 32 << 20;

    /// <summary>KiCad 5 keeps the classes in the board, and leaves out a pair's size that is its own default.</summary>
    public static List<NetClass> InBoard(Node board) =>
        [.. board.Lists("net_class").Select(node =>
            Of(node.Atom(0) ?? throw node.Error("a net class has no name."), "trace_width", key => node.List(key)?.Number()))];

    /// <summary>From version 6 they are in the project, where the Default class fills in what another leaves out.</summary>
    public static List<NetClass> InProject(Stream stream)
    {
        using JsonDocument project = Parse(stream);
        JsonElement[] classes = Member(Member(project.RootElement, "net_settings"), "classes") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray()]
            : [];
        string NameOf(JsonElement item) => Member(item, "name").ToString();
        JsonElement fallback = Array.Find(classes, item => NameOf(item) == "Default");
        double? Size(JsonElement item, string key) => Member(item, key) switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => null,
            { ValueKind: JsonValueKind.Number } number when number.TryGetDouble(out double size) => size,
            var other => throw new InputException(Fault.InvalidFile, $"{key} '{other}' of net class '{NameOf(item)}' is not a number."),
        };

        return classes.Length > 0
            ? [.. classes.Select(item => Of(NameOf(item), "track_width", key => Size(item, key) ?? Size(fallback, key)))]
            : throw new InputException(
                Fault.InvalidFile, "it has no net classes. Open the board's Board Setup in KiCad, and save the project.");
    }

    private static NetClass Of(string name, string trackKey, Func<string, double?> size)
    {
        (string Key, double Default)[] fields = [(trackKey, 0.2), ("diff_pair_width", 0.2), ("diff_pair_gap", 0.25)];
        double[] sizes = Array.ConvertAll(fields, field => size(field.Key) ?? field.Default);
        string missing = string.Join(
            ", ", fields.Where(field => size(field.Key) is null).Select(field => $"{field.Key} {Dimension.Length.Format(field.Default)}"));
        return new NetClass(name, sizes[0], sizes[1], sizes[2], missing.Length > 0
            ? $"KiCad's default stands in for what net class '{name}' leaves out: {missing}."
            : null);
    }

    private static JsonElement Member(JsonElement item, string key) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty(key, out JsonElement member) ? member : default;

    private static JsonDocument Parse(Stream stream)
    {
        if (stream.Length > MostProjectBytes)
        {
            throw new InputException(Fault.LimitExceeded, $"it is larger than the limit of {MostProjectBytes >> 20} MB.");
        }

        using StreamReader text = TextDecoding.Open(stream);
        try
        {
            return JsonDocument.Parse(
                text.ReadToEnd(), new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        }
        catch (JsonException error)
        {
            throw new InputException(Fault.InvalidFile,
                $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: this is not a whole KiCad project in JSON. It is " +
                "cut short, damaged or nested too deeply.");
        }
    }
}
