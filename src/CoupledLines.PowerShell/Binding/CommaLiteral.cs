using System.Text.RegularExpressions;

namespace CoupledLines.PowerShell.Binding;

/// <summary>PowerShell parses a bare 0,2mm as two values and drops the zero of 1,05, so only the command's text can restore it.</summary>
internal static class CommaLiteral
{
    /// <summary>The literal that gave these items; null if they came another way, or if two different literals could have.</summary>
    public static string? Find(InvocationInfo invocation, List<object?> items)
    {
        if (items.Count != 2 || Values.Unwrap(items[0]) is not (int or string))
        {
            return null;
        }

        // Statement, which spans continued lines, is newer than Windows PowerShell.
        string command = PSObject.AsPSObject(invocation).Properties["Statement"]?.Value as string ?? invocation.Line ?? "";
        string[] literals =
        [
            .. Regex.Matches(command, @"(?<=[\s:=])(-?\d+),(\d+[\p{L}%/]*)(?=$|[\s;|)}`])").Cast<Match>()
                .Where(match => Same(match.Groups[1].Value, items[0]) && Same(match.Groups[2].Value, items[1]))
                .Select(match => match.Value).Distinct(),
        ];
        return literals.Length == 1 ? literals[0] : null;
    }

    private static bool Same(string written, object? item) => Values.Unwrap(item) is string text
        ? written == text
        : string.Concat(written.Where(c => !char.IsLetter(c))).TrimStart('0') == Values.Text(item)?.TrimStart('0');
}
