using Towtank.Geometry.Hulls;
using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>Offsets as a list with one point in each row.</summary>
internal sealed class OffsetPoints(OffsetCells cells)
{
    private static readonly OffsetRole[] Roles = Enum.GetValues<OffsetRole>();

    /// <summary>
    /// How well a row heads such a list: zero unless it names all three roles, or has three cells and names some.
    /// </summary>
    public static int HeadingScore(CsvRow row)
    {
        if (row.Cells.Count < Roles.Length)
            return 0;
        var named = row.Cells.Select(cell => OffsetHeading.Parse(cell).Role).Distinct().Count(role => role is not null);
        var isThreeWords = row.Cells.Count == Roles.Length && row.Cells.All(cell => !cell.Any(char.IsDigit));
        return named == Roles.Length || isThreeWords ? named : 0;
    }

    /// <param name="header">The row of headings, or null for three columns that have none.</param>
    public OffsetSet Read(CsvRow? header, List<CsvRow> rows)
    {
        var headings = header?.Cells.Select(OffsetHeading.Parse).ToList()
            ?? [.. Roles.Select(_ => new OffsetHeading(""))];
        if (header is not null && rows.Count > 0 && !rows[0].Cells.Any(cell => cell.Any(char.IsDigit)))
        {
            // A row of units stands under the headings.
            headings = [.. headings.Select((heading, i) => WithUnit(heading, rows[0][i]))];
            rows = rows[1..];
        }

        var columns = Columns(headings);
        var x = columns[(int)OffsetRole.Station];
        var y = columns[(int)OffsetRole.HalfBreadth];
        var z = columns[(int)OffsetRole.Height];
        if (header is not null && headings[z].Certainty == HeadingCertainty.Number && headings[z].Role is not null)
            throw cells.Error(header, $"{Quoted(z)} numbers the waterlines; add a column z with their heights");
        rows = cells.WithoutRemarks(rows);
        CheckWidth(rows, headings.Count);
        rows = WithStationsRepeated(rows, x);
        cells.NoteSkipped(rows.FindAll(row => OffsetCells.IsEmpty(row[y])));
        rows.RemoveAll(row => OffsetCells.IsEmpty(row[y]));

        // A breadth is never negative, so a column with both signs holds y whatever its heading.
        var isFullBreadth = headings[y].IsFullBreadth && rows.TrueForAll(row => cells.Length(row, y) >= 0);
        NoteColumns(header, headings, columns);
        if (isFullBreadth)
            cells.Notes.Add(
                $"{Quoted(y)} was taken as the full breadth, and halved; head it half-breadth if it is that."
            );

        var unit = headings[y].Unit
            ?? headings.Select(heading => heading.Unit).FirstOrDefault(given => given is not null);
        var places = cells.Places([.. rows.Select(row => (row, x))]);
        var points = rows.ConvertAll(row => new SectionPoint(
            cells.Length(row, y) / (isFullBreadth ? 2 : 1),
            InUnit(z) * cells.Place(row, z)
        ));
        var stations = places.Zip(points).GroupBy(point => InUnit(x) * point.First, point => point.Second).ToList();
        if (stations.Count(station => station.Count() == 1) > Math.Max(2, stations.Count / 2))
            throw cells.Error(
                rows[0],
                "most points have an x of their own; give them station by station, with one x for each station"
            );
        return new OffsetSet(
            stations.ConvertAll(station => OffsetStation.OfEitherSide(station.Key, [.. station])),
            unit,
            StationNumbers.Find(places, headings[x])
        );

        string Quoted(int column) => OffsetCells.Quoted(headings[column].Text);

        double InUnit(int column) => headings[column].Unit is { } own ? own.Metres / unit!.Metres : 1;
    }

    private static OffsetHeading WithUnit(OffsetHeading heading, string cell) =>
        OffsetHeading.Parse($"{heading.Text} {cell}") is { Unit: not null } joined && heading.Unit is null
            ? joined with
            {
                Text = heading.Text,
            }
            : heading;

    /// <summary>The column of each role. Roles that no heading names take the columns left over, in order.</summary>
    private static List<int> Columns(List<OffsetHeading> headings)
    {
        var named = Roles.Select(role => OffsetHeading.ColumnOf(role, headings)).ToList();
        var unnamed = new Queue<int>(Enumerable.Range(0, headings.Count).Where(column => !named.Contains(column)));
        return named.ConvertAll(column => column ?? unnamed.Dequeue());
    }

    /// <summary>A spreadsheet may name each station only in its first row.</summary>
    private static List<CsvRow> WithStationsRepeated(List<CsvRow> rows, int column)
    {
        List<CsvRow> filled = [];
        foreach (var row in rows)
        {
            var isBlank = row[column] == "" && filled.Count > 0;
            var width = Math.Max(row.Cells.Count, column + 1);
            filled.Add(
                isBlank
                    ? row with
                    {
                        Cells = [.. Enumerable.Range(0, width).Select(i => i == column ? filled[^1][i] : row[i])],
                    }
                    : row
            );
        }

        return filled;
    }

    private void NoteColumns(CsvRow? header, List<OffsetHeading> headings, List<int> columns)
    {
        if (header is null)
        {
            cells.Notes.Add(
                "The columns were taken as x, the half-breadth y and the height z; head them if they are not."
            );
            return;
        }

        var names = columns.ConvertAll(column => OffsetCells.Quoted(header[column]));
        if (columns.Exists(column => headings[column].Certainty != HeadingCertainty.Axis))
            cells.Notes.Add(
                $"The station x was read from {names[0]}, "
                    + $"the half-breadth y from {names[1]} and the height z from {names[2]}."
            );
        cells.NoteUnused(header, Enumerable.Range(0, headings.Count).Except(columns));
    }

    private void CheckWidth(List<CsvRow> rows, int width)
    {
        if (rows.Find(row => row.Cells.Skip(width).Any(cells.IsNumber)) is { } longer)
        {
            throw cells.Error(
                longer,
                $"the row has {longer.Cells.Count} cells, and should have {width}; "
                    + "if its commas are decimal marks, separate the columns with semicolons"
            );
        }
    }
}
