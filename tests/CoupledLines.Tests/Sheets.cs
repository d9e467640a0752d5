using System.Text;
using CoupledLines.Formats.Tables;

namespace CoupledLines.Tests;

/// <summary>Opens lists of designs for the tests.</summary>
internal static class Sheets
{
    public static DesignList Open(string text, string unit = null) => Open(Bytes(text), new ListOptions(Unit: unit));

    public static DesignList Open(byte[] bytes, ListOptions options = null) =>
        DesignList.Open(new MemoryStream(bytes), "list", options ?? new ListOptions());

    /// <summary>The designs of a list that must have no bad row.</summary>
    public static CoupledLineDesign[] Designs(string text) =>
        [.. Open(text).Rows().Select(row => row.Design ?? throw row.Error)];

    /// <summary>Text, or the name of a sample file.</summary>
    public static byte[] Bytes(string text) => text.Contains('\n') || !text.Contains('.')
        ? Encoding.UTF8.GetBytes(text)
        : File.ReadAllBytes($"{AppContext.BaseDirectory}/inputs/sheets/{text}");
}
