using Towtank.Geometry.Text;

namespace Towtank.Studies.Plans;

/// <summary>A table as text, from a CSV file or from one sheet of a workbook.</summary>
/// <param name="Name">The file's name, and the sheet's where a workbook has several.</param>
/// <param name="Number">A cell's value; null for text, and where its decimal mark is in doubt.</param>
internal sealed record PlanSheet(string Name, IReadOnlyList<CsvRow> Rows, Func<string, double?> Number)
{
    /// <summary>What is written on the sheet's tab; null for a CSV file.</summary>
    public string? Tab { get; init; }

    public static PlanSheet OfCsv(string name, byte[] bytes)
    {
        var csv = CsvFile.Parse(TextDecoder.Decode(bytes, name), name);
        return new PlanSheet(name, csv.Rows, cell => csv.TryNumber(cell, out var value) ? value : null);
    }
}
