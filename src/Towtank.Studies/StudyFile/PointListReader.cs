using Towtank.Geometry;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads <c>points</c>: tables in the study file, or the name of a CSV file.</summary>
internal static class PointListReader
{
    public static ListDesign Read(Section file, IReadOnlyList<Axis> known) =>
        file.Find("points")!.Value switch
        {
            string => new CsvPointReader(file.File("points")!, known, remark => file.Warn("points", remark)).Read(),
            List<Entry> { Count: 0 } => throw file.Error("points", "is empty; give at least one point"),
            List<Entry> items when items.TrueForAll(item => item.Value is Section) => new ListDesign(
                file.FileName,
                items.ConvertAll(item => ReadPoint((Section)item.Value, known)),
                known
            ),
            _ => throw file.Error("points", "must name a CSV file, or be tables that each begin with [[points]]"),
        };

    private static ListedPoint ReadPoint(Section table, IReadOnlyList<Axis> known)
    {
        var given = known.Where(axis => table.Has(axis.Name)).ToList();
        var label = table.Find("label") is { } entry ? entry.Value as string ?? entry.ToString() : null;
        table.RefuseUnknownKeys();
        if (given.Count == 0)
            throw new InputException(
                $"{table.Place(table.Line)}: this point gives no axis; give at least its speed, such as fn = 0.25"
            );
        if (SweepReader.Clash(given) is var (repeated, complaint))
            throw table.Error(repeated.Name, complaint);
        double Value(Axis axis) =>
            table.Find(axis.Name)!.Number is var number && SweepReader.Fault(axis, number) is { } fault
                ? throw table.Error(axis.Name, fault)
                : Rounding.Input(number!.Value);
        return new ListedPoint(
            new PointSpec([.. given.Select(axis => axis.Name)], [.. given.Select(Value)]),
            table.Line,
            label
        );
    }
}
