using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Geometry.Text;
using Towtank.Hydrodynamics.Bank;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Bank;

/// <summary>
/// Reads soundings from a CSV file with the columns x, y, and z or depth. Those that share an x are one cross-section.
/// </summary>
internal sealed partial class DepthGridReader(InputFile file)
{
    private const int MaxSoundings = 250_000;

    private readonly CsvFile csv = CsvFile.Parse(TextDecoder.Decode(file.Bytes, file.Name), file.Name);

    public Waterway Read()
    {
        var header = csv.Rows.FirstOrDefault(IsHeader)
            ?? throw new InputException(
                $"{file.Name}: no line names the columns; begin with x,y,z (z up from the still surface) or x,y,depth"
            );
        var (vertical, up) = Find(header, "z") >= 0 ? ("z", 1) : ("depth", -1);
        var columns = new[] { "x", "y", vertical }.ToDictionary(name => name, name => Find(header, name));
        var rows = Soundings(header, columns);

        double Number(CsvRow row, string name) =>
            csv.TryNumber(row[columns[name]], out var value) && double.IsFinite(value)
                ? Rounding.Input(value)
                : throw Error(
                    row.Line,
                    $"{name} = \"{row[columns[name]]}\" is not a number; give every sounding in metres"
                );
        SectionPoint Sounding(CsvRow row) => new(Number(row, "y"), up * Number(row, vertical));
        var stations = rows.GroupBy(row => Number(row, "x"))
            .OrderBy(group => group.Key)
            .Select(group =>
                (group.First().Line, Station: new Station(group.Key, Section([.. group.Select(Sounding)])))
            )
            .ToList();

        var walls = stations[0].Station.Section.Walls;
        foreach (var (line, station) in stations.Where(s => s.Station.Section.Walls != walls || walls.Breadth == 0))
        {
            throw Error(
                line,
                $"the soundings at x = {PointSpec.Show(station.X)} run from y = "
                    + $"{PointSpec.Show(station.Section.Walls.Starboard)} to "
                    + $"{PointSpec.Show(station.Section.Walls.Port)}; "
                    + "every x needs soundings from one wall to the other, with the same first and last y"
            );
        }

        var first = stations[0].Station.Section;
        return stations.TrueForAll(s => s.Station.Section.Points.SequenceEqual(first.Points))
            ? Waterway.Uniform(first)
            : new Waterway([.. stations.Select(s => s.Station)]);
    }

    /// <summary>
    /// Soundings with one y keep their order along the bed, which tells the foot of a vertical face from its top.
    /// </summary>
    private static CrossSection Section(List<SectionPoint> points)
    {
        if (points[0].Y > points[^1].Y)
            points.Reverse();
        return new CrossSection([.. points.OrderBy(point => point.Y)]);
    }

    private static bool IsHeader(CsvRow row) =>
        Find(row, "x") >= 0 && Find(row, "y") >= 0 && (Find(row, "z") >= 0 || Find(row, "depth") >= 0);

    private static int Find(CsvRow row, string name) =>
        row.Cells.ToList().FindIndex(cell => Heading(cell).Name == name);

    /// <summary>
    /// A column's name, in any letter case, and the unit that may follow it: <c>Depth (m)</c>, <c>z_mm</c>.
    /// </summary>
    private static (string Name, string Unit) Heading(string cell) =>
        NameAndUnit().Match(Letters(cell)).Groups is var parts
        && (parts[2].Length == 0 || LengthUnit.Find(parts[2].Value) is not null)
            ? (parts[1].Value, parts[2].Value)
            : ("", "");

    private static string Letters(string cell) => string.Concat(cell.ToLowerInvariant().Where(char.IsLetterOrDigit));

    [GeneratedRegex("^(x|y|z|depth)(.*)$")]
    private static partial Regex NameAndUnit();

    /// <summary>The rows beneath the header, less a row of units.</summary>
    private List<CsvRow> Soundings(CsvRow header, Dictionary<string, int> columns)
    {
        foreach (var (name, column) in columns)
            RequireMetres(header, name, Heading(header[column]).Unit);

        var rows = csv.Rows.Where(row => row.Line > header.Line).ToList();
        static bool IsUnit(string cell) =>
            Letters(cell) is var unit && (unit == "" || LengthUnit.Find(unit) is not null);
        if (rows is [var units, ..] && columns.Values.All(column => IsUnit(units[column])))
        {
            foreach (var (name, column) in columns)
                RequireMetres(units, name, Letters(units[column]));
            rows.RemoveAt(0);
        }

        if (rows.Count is < 2 or > MaxSoundings)
            throw new InputException($"{file.Name}: has {rows.Count:N0} soundings; give from 2 to {MaxSoundings:N0}");
        return rows.Find(row => row.Cells.Count > header.Cells.Count) is { } longer
            ? throw Error(
                longer.Line,
                "has more cells than the header; write decimals with a point, or separate cells with ;"
            )
            : rows;
    }

    private void RequireMetres(CsvRow row, string name, string unit)
    {
        if (LengthUnit.Find(unit) is { } other && other != LengthUnit.Metre)
            throw Error(row.Line, $"{name} is in {other.Name}; give every sounding in metres");
    }

    private InputException Error(int line, string message) => new($"{file.Name}:{line}: {message}");
}
