using System.Text.RegularExpressions;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats;

/// <summary>
/// Offsets as CSV: a point x, y, z in each row, or a table of half-breadths by station and waterline.
/// </summary>
internal sealed partial class OffsetsFormat(CsvFile csv, string fileName)
{
    public static MeshFile Read(string text, string fileName) =>
        new OffsetsFormat(CsvFile.Parse(text, fileName), fileName).Read();

    /// <summary>One side of a section given in any order, on either side or on both.</summary>
    public static OffsetStation OneSide(double x, IReadOnlyList<SectionPoint> points)
    {
        var side = points.Max(p => p.Y) >= -0.5 * points.Min(p => p.Y) ? 1 : -1;
        var noise = 1e-3 * points.Max(p => Math.Abs(p.Y));
        var given = points.Where(p => side * p.Y >= -noise).Select(p => p with { Y = Math.Abs(p.Y) }).ToList();
        if (given[0].Z > given[^1].Z)
            given.Reverse();
        var sorted = given.OrderBy(p => p.Z).ThenBy(p => p.Y).ToList();
        return new OffsetStation(x, Girth(given) <= Girth(sorted) ? given : sorted);

        static double Girth(List<SectionPoint> line) =>
            line[0].Y + line.Zip(line.Skip(1), (a, b) => double.Hypot(b.Y - a.Y, b.Z - a.Z)).Sum();
    }

    private static int Column(CsvRow row, string name) =>
        row.Cells.Select(cell => UnitSuffix().Replace(cell, "").ToLowerInvariant()).ToList().IndexOf(name);

    [GeneratedRegex(@"[ _/]*(?:[(\[]|(?<=[ _/]))(mm|cm|m|ft|in)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();

    private MeshFile Read()
    {
        var rows = csv.Rows.ToList();
        var header = rows.FindIndex(row => Column(row, "x") >= 0 && Column(row, "y") >= 0 && Column(row, "z") >= 0);
        var start = header >= 0 ? header : rows.FindIndex(row => row.Cells.Count(IsNumber) >= 3);
        if (start < 0)
        {
            throw new InputException(
                $"{fileName}: no offsets were found; give columns x, y and z, or a table of half-breadths "
                    + "with the waterlines' heights in its first row and the stations' x in its first column"
            );
        }

        // A row of units may stand under the headings.
        var headings = rows[start].Cells;
        if (header >= 0 && header + 1 < rows.Count && !rows[header + 1].Cells.Any(cell => cell.Any(char.IsDigit)))
        {
            headings = [.. headings, .. rows[header + 1].Cells.Select(cell => "x " + cell)];
            rows.RemoveAt(header + 1);
        }

        var first = rows[start];
        var rest = rows[(start + 1)..];
        var stations =
            header >= 0 ? Points(rest, first.Cells.Count, Column(first, "x"), Column(first, "y"), Column(first, "z"))
            : first.Cells.Count(cell => cell != "") == 3 && IsNumber(first[0])
                ? Points(rows[start..], width: 3, 0, 1, 2)
            : Table(first, rest);
        var units = headings
            .Select(cell => LengthUnit.Find(UnitSuffix().Match(cell).Groups[1].Value))
            .OfType<LengthUnit>()
            .Distinct()
            .ToList();
        return units.Count > 1
            ? throw new InputException(
                $"{fileName}:{first.Line}: the columns are in {units[0].Name} and {units[1].Name}; give all in one unit"
            )
            : new MeshFile("offsets", SectionSurface.Loft(stations, fileName))
            {
                MirrorsY = true,
                Unit = units.FirstOrDefault(),
            };
    }

    private List<OffsetStation> Points(List<CsvRow> rows, int width, int x, int y, int z)
    {
        if (rows.Find(row => row.Cells.Skip(width).Any(IsNumber)) is { } longer)
        {
            throw new InputException(
                $"{fileName}:{longer.Line}: the row has {longer.Cells.Count} cells, and should have {width}; "
                    + "if its commas are decimal marks, separate the columns with semicolons"
            );
        }

        var stations = rows.GroupBy(row => Number(row, x), row => new SectionPoint(Number(row, y), Number(row, z)))
            .ToList();
        return stations.Count(station => station.Count() == 1) > Math.Max(2, stations.Count / 2)
            ? throw new InputException(
                $"{fileName}: most points have an x of their own; give them station by station, "
                    + $"with one x for each station"
            )
            : stations.ConvertAll(station => OneSide(station.Key, [.. station]));
    }

    /// <summary>
    /// Stations may run down or across: they span the greater distance. An empty cell or a dash means no hull there.
    /// </summary>
    private IEnumerable<OffsetStation> Table(CsvRow heading, List<CsvRow> rows)
    {
        var first = heading.Cells.ToList().FindIndex(cell => cell != "");
        var label = Math.Min(
            first,
            rows.Select(row => row.Cells.ToList().FindIndex(cell => cell != "")).DefaultIfEmpty().Min()
        );
        var columns = Enumerable
            .Range(label + 1, rows.Append(heading).Max(row => row.Cells.Count) - label - 1)
            .Where(column => heading[column] != "" || rows.Exists(row => IsNumber(row[column])))
            .ToList();
        var across = columns.ConvertAll(column => Number(heading, column));
        var down = rows.ConvertAll(row => Number(row, label));
        if (Math.Min(across.Count, down.Count) < 2 || Math.Max(across.Count, down.Count) > SectionSurface.MaxStations)
        {
            throw new InputException(
                $"{fileName}: the table has {down.Count} rows and {across.Count} columns; "
                    + $"each must number between 2 and {SectionSurface.MaxStations}"
            );
        }

        return down.Max() - down.Min() > across.Max() - across.Min()
            ? rows.Select((row, i) => Station(down[i], across, columns.Select(column => HalfBreadth(row, column))))
            : columns.Select((column, i) => Station(across[i], down, rows.Select(row => HalfBreadth(row, column))));
    }

    private OffsetStation Station(double x, List<double> waterlines, IEnumerable<double> halfBreadths)
    {
        var z = waterlines.ToArray();
        var y = halfBreadths.ToArray();
        if (z.GroupBy(height => height).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new InputException($"{fileName}: the waterline at {repeated.Key:G6} is given twice; keep one");
        Array.Sort(z, y);
        var fair = SectionSurface.Fair(z, y);
        var points = SectionSurface
            .Subdivided(z, 48)
            .Select(height => new SectionPoint(Math.Max(0, fair(height)), height));
        return new OffsetStation(x, [.. points]);
    }

    private double HalfBreadth(CsvRow row, int column) =>
        row[column] is "" or "-" or "–" or "—" ? 0 : Math.Abs(Number(row, column));

    private bool IsNumber(string cell) => csv.TryNumber(cell, out _);

    private double Number(CsvRow row, int column)
    {
        var cell = row[column];
        return csv.TryNumber(cell, out var value) && Math.Abs(value) < FacetList.MaxCoordinate
            ? Math.Round(value, SectionSurface.Decimals)
            : throw new InputException(
                $"{fileName}:{row.Line}: column {column + 1} holds '{string.Concat(cell.Take(24))}', "
                    + $"and should hold a length"
            );
    }
}
