using System.IO.Compression;
using System.Security;

namespace CoupledLines.Tests;

/// <summary>Writes the least that makes an .xlsx file.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A sheet from lines of cells with bars between. A cell in braces is the inside of a c element, type first.</summary>
    public static string Sheet(string text, string tail = "") =>
        $"<worksheet xmlns='{Main}'><sheetData>" + string.Concat(text.Split('\n').Select((line, row) =>
            "<row " +
            $"r='{row + 1}'>{string.Concat(line.Split('|').Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))}</row>")) +
        $"</sheetData>{tail}</worksheet>";

    public static byte[] Of(params (string Name, string Xml)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string part, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(part).Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>" +
                string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")) +
                    "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" +
                string.Concat(sheets.Select((_, i) =>
                    $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")) + "</Relationships>");
            for (int i = 0; i < sheets.Length; i++)
            {
                Add($"xl/worksheets/sheet{i}.xml", sheets[i].Xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string place, string text) => text switch
    {
        "" => "",
        ['{', .. var inside, '}'] => $"<c r='{place}' {inside}</c>",
        _ when text.All(c => char.IsDigit(c) || c == '.') => $"<c r='{place}'><v>{text}</v></c>",
        _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
    };
}
