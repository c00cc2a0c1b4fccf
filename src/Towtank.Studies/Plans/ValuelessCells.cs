using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Towtank.Studies.Plans;

/// <summary>
/// Finds the cells of an .xlsx file that hold an error, or a formula that was never calculated. The workbook library
/// gives both as empty, and a run with an empty depth would be solved in the wrong water.
/// </summary>
internal static class ValuelessCells
{
    /// <summary>Stands for a formula that a program wrote and no spreadsheet has calculated.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    /// <summary>For each sheet's name, the text to show by the cell's reference, such as <c>C5</c>.</summary>
    public static Dictionary<string, Dictionary<string, string>> In(ZipArchive workbook)
    {
        var targets = Elements(workbook, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToLookup(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        var cells = new Dictionary<string, Dictionary<string, string>>();
        foreach (var sheet in Elements(workbook, "xl/workbook.xml", "sheet"))
        {
            var target = targets[Attribute(sheet, "id")].FirstOrDefault("");
            if (workbook.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}") is { } worksheet)
                cells[Attribute(sheet, "name")] = In(worksheet);
        }

        return cells;
    }

    /// <summary>The reference of a cell by its indices from 0: row 4 of column 2 is <c>C5</c>.</summary>
    public static string Reference(int row, int column)
    {
        const int letters = 26;
        var reference = $"{row + 1}";
        for (var rest = column; rest >= 0; rest = rest / letters - 1)
            reference = (char)('A' + rest % letters) + reference;
        return reference;
    }

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static List<XElement> Elements(ZipArchive workbook, string path, string name)
    {
        if (workbook.GetEntry(path) is not { } part)
            return [];
        using var xml = Open(part);
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private static Dictionary<string, string> In(ZipArchiveEntry worksheet)
    {
        var cells = new Dictionary<string, string>();
        using var xml = Open(worksheet);
        while (!xml.EOF)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                xml.Read();
            else if (XNode.ReadFrom(xml) is XElement cell && TextOf(cell) is { } text)
                cells[Attribute(cell, "r")] = text;
        }

        return cells;
    }

    // A formula of the type str has given text, which may well be empty.
    private static string? TextOf(XElement cell)
    {
        var value = cell.Element(cell.Name.Namespace + "v")?.Value ?? "";
        return Attribute(cell, "t") switch
        {
            "e" => value,
            not "str" when value == "" && cell.Element(cell.Name.Namespace + "f") is not null => Uncalculated,
            _ => null,
        };
    }
}
