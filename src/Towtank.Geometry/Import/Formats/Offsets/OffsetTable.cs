using Towtank.Geometry.Hulls;
using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>
/// Offsets as a table of half-breadths, with the stations down it and the waterlines across, or the reverse.
/// </summary>
internal sealed class OffsetTable(OffsetCells cells)
{
    /// <summary>A faired section has at least this many intervals from keel to top.</summary>
    private const int SectionIntervals = 48;

    /// <summary>No ship is shorter than this many breadths, and few are as high.</summary>
    private const double MinLengthInBreadths = 2;

    /// <summary>The labels along one side of the table.</summary>
    /// <param name="Heading">What the words in those labels say.</param>
    private sealed record TableSide(List<double> Places, OffsetHeading Heading, List<LengthUnit> Units)
    {
        public double Span => Places.Max() - Places.Min();
    }

    /// <summary>Whether a row has three labels in succession, or two that have words such as "WL".</summary>
    public bool IsHeader(CsvRow row)
    {
        var labels = row.Cells.Where(cell => cell != "").Select(cells.Label).ToList();
        var hasThreeInRow = labels
            .Zip(labels.Skip(1), labels.Skip(2))
            .Any(three => three is (not null, not null, not null));
        return hasThreeInRow || labels.Skip(1).Count(label => label?.Heading.Role is not null) >= 2;
    }

    public OffsetSet Read(CsvRow header, List<CsvRow> rows)
    {
        var labelColumn = LabelColumn(header, rows);
        var corner = OffsetHeading.Parse(header[labelColumn]);

        // A row of the labels' own distances may stand under a row of their numbers.
        if (
            rows.Count == 0
            || OffsetHeading.Parse(rows[0][labelColumn]).Certainty < HeadingCertainty.Distance
            || !IsHeader(rows[0])
        )
            return Read(header, rows, labelColumn, corner);
        cells.NoteSkipped([header]);
        return Read(rows[0], rows[1..], labelColumn, corner);
    }

    /// <summary>Words alone, such as "Deck", which give no place.</summary>
    private bool IsName(string cell) =>
        cell.Any(char.IsLetter)
        && !cell.Any(char.IsDigit)
        && !cell.StartsWith('#')
        && cells.Label(cell) is null
        && !OffsetLabel.IsPerpendicular(cell);

    /// <summary>
    /// The column that is headed as the rows' stations or waterlines, or else the first that is used.
    /// </summary>
    private int LabelColumn(CsvRow header, List<CsvRow> rows)
    {
        var first = rows.Append(header).Min(row => row.Cells.TakeWhile(cell => cell == "").Count());
        var headings = header.Cells.Select(OffsetHeading.Parse).ToList();
        var beginsWithValues = cells.Label(header[first])?.Heading.Role == OffsetRole.Height;
        var role = beginsWithValues ? OffsetRole.Station : OffsetHeading.Parse(header[first]).Role;
        return (role is { } named ? OffsetHeading.ColumnOf(named, headings) : null) ?? first;
    }

    /// <summary>Those with a place at their head. A blank one between others was not measured, and is no gap.</summary>
    private List<int> ValueColumns(CsvRow header, List<CsvRow> rows, List<int> filled, int labelColumn)
    {
        var columns = filled.FindAll(column =>
            column > labelColumn ? !IsName(header[column]) : cells.Label(header[column]) is not null
        );
        var measured = columns.FindAll(column => rows.Exists(row => row[column] != ""));
        columns.RemoveAll(column =>
            measured is [var first, .., var last] && column > first && column < last && !measured.Contains(column)
        );
        return columns;
    }

    private OffsetSet Read(CsvRow header, List<CsvRow> rows, int labelColumn, OffsetHeading corner)
    {
        rows = cells.WithoutRemarks(rows);
        cells.NoteSkipped(rows.FindAll(row => IsName(row[labelColumn])));
        rows.RemoveAll(row => IsName(row[labelColumn]));
        var filled = Enumerable
            .Range(0, rows.Append(header).Max(row => row.Cells.Count))
            .Where(column => column != labelColumn)
            .Take(SectionSurface.MaxStations + 1)
            .Where(column => header[column] != "" || rows.Exists(row => cells.IsNumber(row[column])))
            .ToList();
        var columns = ValueColumns(header, rows, filled, labelColumn);
        cells.NoteUnused(header, filled.Except(columns));
        if (Math.Min(columns.Count, rows.Count) < 2 || Math.Max(filled.Count, rows.Count) > SectionSurface.MaxStations)
        {
            throw cells.Error(
                header,
                $"the table has {rows.Count} rows and {columns.Count} columns; "
                    + $"each must number between 2 and {SectionSurface.MaxStations}"
            );
        }

        var across = Side([.. columns.Select(column => (header, column))]);
        var down = Side([.. rows.Select(row => (row, labelColumn))]);
        var values = rows.ConvertAll(row => columns.ConvertAll(column => HalfBreadth(row, column)));
        var breadth = 2 * values.Max(row => row.Max());
        var stationsRunDown = StationsRunDown(down, across, corner, breadth);
        var stations = stationsRunDown ? down : across;
        var waterlines = stationsRunDown ? across : down;
        CheckWaterlines(header, waterlines, breadth);
        cells.Notes.Add(
            $"The table was read as half-breadths, with the stations running {(stationsRunDown ? "down" : "across")} "
                + $"and the waterlines as heights from {waterlines.Places.Min():G6} to {waterlines.Places.Max():G6}."
        );

        var sections = stations.Places.Select(
            (x, i) => Faired(x, waterlines.Places, stationsRunDown ? values[i] : values.ConvertAll(row => row[i]))
        );
        return new OffsetSet([.. sections], UnitOf(header, corner, down, across), Numbers(stations, corner, breadth));
    }

    /// <summary>Stations that span too little for the hull's breadth are numbers, whatever their heading.</summary>
    private static StationNumbers? Numbers(TableSide stations, OffsetHeading corner, double breadth)
    {
        var heading = stations.Heading.Role is null ? corner : stations.Heading;
        var isTooShort = stations.Span < breadth && StationNumbers.LookLikeNumbers(stations.Places);
        if (isTooShort)
            return StationNumbers.Find(stations.Places, OffsetHeading.Parse("station"));
        return stations.Units.Count > 0 ? null : StationNumbers.Find(stations.Places, heading);
    }

    /// <summary>
    /// The labels' words decide. Without any, the stations are the side that is long enough for a ship.
    /// </summary>
    private static bool StationsRunDown(TableSide down, TableSide across, OffsetHeading corner, double breadth)
    {
        if (down.Heading.Role is { } downRole)
            return downRole == OffsetRole.Station;
        if (across.Heading.Role is { } acrossRole)
            return acrossRole != OffsetRole.Station;
        var downIsNumbered = StationNumbers.LookLikeNumbers(down.Places);
        var acrossIsNumbered = StationNumbers.LookLikeNumbers(across.Places);
        if (Math.Max(down.Span, across.Span) >= MinLengthInBreadths * breadth || !(downIsNumbered || acrossIsNumbered))
            return down.Span > across.Span;
        return downIsNumbered == acrossIsNumbered ? corner.Role != OffsetRole.Height : downIsNumbered;
    }

    private static OffsetStation Faired(double x, List<double> waterlines, List<double> halfBreadths)
    {
        var z = waterlines.ToArray();
        var y = halfBreadths.ToArray();
        Array.Sort(z, y);
        var fair = SectionSurface.Fair(z, y);
        var heights = SectionSurface.Subdivided(z, SectionIntervals);
        return new OffsetStation(x, [.. heights.Select(height => new SectionPoint(Math.Max(0, fair(height)), height))]);
    }

    private TableSide Side(List<(CsvRow Row, int Column)> places)
    {
        var labels = places.Select(place => cells.Label(place.Row[place.Column])).OfType<OffsetLabel>().ToList();
        var heading = labels.Find(label => label.Heading.Role is not null)?.Heading ?? new OffsetHeading("");
        return new TableSide(
            cells.Places(places),
            heading,
            [.. labels.Select(label => label.Unit).OfType<LengthUnit>()]
        );
    }

    private double HalfBreadth(CsvRow row, int column) =>
        OffsetCells.IsEmpty(row[column]) ? 0 : Math.Abs(cells.Length(row, column));

    private void CheckWaterlines(CsvRow header, TableSide waterlines, double breadth)
    {
        if (
            waterlines.Places.CountBy(height => height).FirstOrDefault(same => same.Value > 1) is
            { Value: > 1 } repeated
        )
        {
            throw cells.Error(
                header,
                $"read as a table of half-breadths, this has {repeated.Value} waterlines at {repeated.Key:G6}; "
                    + "keep one, or if it is a list of points, head its columns x, y and z"
            );
        }

        var isTooHigh = waterlines.Span > MinLengthInBreadths * breadth && breadth > 0;
        if (waterlines.Heading.Role is not null && isTooHigh && StationNumbers.LookLikeNumbers(waterlines.Places))
        {
            throw cells.Error(
                header,
                $"the waterlines run to {waterlines.Places.Max():G6} on a hull {breadth:G4} wide, so they seem to be "
                    + "numbered; head each with its height, such as WL 0.05"
            );
        }
    }

    private LengthUnit? UnitOf(CsvRow header, OffsetHeading corner, TableSide down, TableSide across)
    {
        var units = down.Units.Concat(across.Units).Prepend(corner.Unit).OfType<LengthUnit>().Distinct().ToList();
        return units.Count > 1
            ? throw cells.Error(header, $"the table is in {units[0].Name} and {units[1].Name}; give all in one unit")
            : units.FirstOrDefault();
    }
}
