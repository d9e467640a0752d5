using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace CoupledLines.Formats.Tables;

/// <summary>
/// Finds a sheet's error cells, and its formulae that were never calculated. ExcelDataReader gives both as empty,
/// and an empty cell would quietly take a default.
/// </summary>
internal static class ValuelessCells
{
    /// <summary>What to show for each such cell, by its row from 1 and its column from 0.</summary>
    public static Dictionary<(int Row, int Column), string> Find(Stream stream, string sheet)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        using XmlReader reader = Open(archive, PartOf(archive, sheet));
        Dictionary<(int, int), string> found = [];
        (int row, int column) = (0, -1);
        string? type = null;
        while (reader.Read())
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : null)
            {
                case "row":
                    (row, column) =
                        (reader.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case "c":
                    column = reader.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                    type = reader.GetAttribute("t");
                    break;
                case "f" when type is not ("str" or "s" or "inlineStr"):
                    found[(row, column)] = "a formula that was never calculated";
                    break;
                case "v" when !reader.IsEmptyElement && reader.Read() && reader.Value.Length > 0:
                    found.Remove((row, column));
                    if (type == "e")
                    {
                        found[(row, column)] = reader.Value;
                    }

                    break;
            }
        }

        return found;
    }

    private static int ColumnOf(string place) => place.TakeWhile(char.IsLetter).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    private static string PartOf(ZipArchive archive, string sheet)
    {
        string? Attribute(XElement element, string name) => element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value;
        XElement Find(string part, string attribute, string? value)
        {
            using XmlReader reader = Open(archive, part);
            return XDocument.Load(reader).Descendants().First(element => Attribute(element, attribute) == value);
        }

        string target =
            Attribute(Find("xl/_rels/workbook.xml.rels", "Id", Attribute(Find("xl/workbook.xml", "name", sheet), "id")), "Target")!;
        return target.StartsWith("/", StringComparison.Ordinal) ? target.Substring(1) : "xl/" + target;
    }

    private static XmlReader Open(ZipArchive archive, string part) => XmlReader.Create(
        archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)).Open(),
        new XmlReaderSettings { CloseInput = true });
}
