using Towtank.Geometry.Text;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>The stations of a file of offsets, with its unit and its stations' numbering if it tells them.</summary>
internal sealed record OffsetSet(List<OffsetStation> Stations, LengthUnit? Unit, StationNumbers? Numbers);

/// <summary>
/// Offsets as CSV: a list with a point in each row, or a table of half-breadths by station and waterline.
/// </summary>
internal static class OffsetsFormat
{
    /// <summary>The headings are looked for in this many rows at the top.</summary>
    private const int MaxTitleRows = 200;

    public static MeshFile Read(string text, string fileName)
    {
        var csv = CsvFile.Parse(text, fileName);
        var cells = new OffsetCells(csv, fileName);
        var offsets = Read([.. csv.Rows], cells)
            ?? throw new InputException(
                $"{fileName}: no offsets were found; give columns x, y and z, or a table of half-breadths "
                    + "with the waterlines' heights in its first row and the stations' x in its first column"
            );
        return new MeshFile("offsets", SectionSurface.Loft(offsets.Stations, fileName))
        {
            MirrorsY = true,
            IsLofted = true,
            Unit = offsets.Unit,
            StationNumbers = offsets.Numbers,
            Notes = cells.Notes,
        };
    }

    private static OffsetSet? Read(List<CsvRow> rows, OffsetCells cells)
    {
        const int PointColumns = 3;
        var table = new OffsetTable(cells);
        var top = rows.Take(MaxTitleRows).ToList();
        var header = top.FindIndex(row => OffsetPoints.HeadingScore(row) == PointColumns);
        var firstData = top.FindIndex(row => table.IsHeader(WithWordsJoined(row, cells)));
        var isBareList =
            firstData >= 0 && top[firstData].Cells.Count == PointColumns && cells.IsNumber(top[firstData][0]);
        if (header < 0 && isBareList)
            header = top.FindLastIndex(firstData, row => OffsetPoints.HeadingScore(row) > 0);
        var start = header >= 0 ? header : firstData;
        if (start < 0)
            return null;

        cells.NoteSkipped(rows[..start]);
        if (header >= 0)
            return new OffsetPoints(cells).Read(rows[header], rows[(header + 1)..]);
        return isBareList
            ? new OffsetPoints(cells).Read(null, rows[start..])
            : table.Read(WithWordsJoined(rows[start], cells), rows[(start + 1)..]);
    }

    /// <summary>Where spaces part the columns, a heading such as "WL 0.5" has been split in two.</summary>
    private static CsvRow WithWordsJoined(CsvRow row, OffsetCells cells)
    {
        var word = row.Cells.Count > 2 ? row.Cells[^2] : "";
        if (cells.IsNumber(word) || OffsetHeading.Parse(word).Role is null || row.Cells.Count(cell => cell == word) < 2)
            return row;
        List<string> joined = [];
        foreach (var cell in row.Cells)
        {
            if (joined is [.., var last] && last == word && cells.IsNumber(cell))
                joined[^1] = $"{word} {cell}";
            else
                joined.Add(cell);
        }

        return row with
        {
            Cells = joined,
        };
    }
}
