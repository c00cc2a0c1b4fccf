using Towtank.Geometry;
using Towtank.Studies.Designs;
using Towtank.Studies.Plans;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.StudyFile;

/// <summary>Reads <c>points</c>: tables in the study file, or the name of a CSV file or a workbook.</summary>
internal static class PointListReader
{
    private static readonly HeadingReader Headings = new([]);

    public static ListDesign Read(Section file, IReadOnlyList<Axis> known) =>
        file.Find("points")!.Value switch
        {
            string => PlanFile.Read(file, known),
            List<Entry> { Count: 0 } => throw file.Error("points", "is empty; give at least one point"),
            List<Entry> items when items.TrueForAll(item => item.Value is Section) => new ListDesign(
                file.FileName,
                items.ConvertAll(item => ReadPoint((Section)item.Value, known)),
                known
            ),
            _ => throw file.Error(
                "points",
                "must name a CSV file or a workbook, or be tables that each begin with [[points]]"
            ),
        };

    private static ListedPoint ReadPoint(Section table, IReadOnlyList<Axis> known)
    {
        var given = known.Where(axis => AxisKeys.Find(table, axis) is not null).ToList();
        var label = table.Find("label") is { } entry ? entry.Value as string ?? entry.ToString() : null;
        var measured = ReadMeasurements(table);
        table.RefuseUnknownKeys();
        if (given.Count == 0)
            throw new InputException(
                $"{table.Place(table.Line)}: this point gives no axis; give at least its speed, such as fn = 0.25"
            );
        string[] names = [.. given.Select(axis => axis.Name)];
        var values = given.ConvertAll(axis => ReadValue(table, axis));
        return new ListedPoint(new PointSpec(names, [.. values.Select(value => value.Value)]), table.Line, label)
        {
            HalfDigits = new PointSpec(names, [.. values.Select(value => value.HalfDigit)]),
            Measured = table.Source.Purpose == StudyPurpose.Corrections ? measured : null,
        };
    }

    // A measurement's key is read like a column's heading: resistance_n, ct, sinkage_mm, trim_deg.
    private static Row ReadMeasurements(Section table)
    {
        var measured = new Row();
        foreach (var key in table.Keys.Except(table.AskedKeys).ToList())
        {
            if (
                Headings.Read(key) is not { Meaning: { } meaning } heading
                || MeasuredColumns.Named(meaning.Target) is not { } column
            )
                continue;
            if (measured.Number(column) is not null)
                throw table.Error(key, "gives a measurement again; keep one of the two");
            measured.Set(column, heading.Convert(table.Number(key)!.Value));
        }

        if (
            MeasuredColumns.All.Where(column => measured.Number(column) is not null).ToList() is [var only]
            && only == MeasuredColumns.Trim
            && table.Source.Purpose != StudyPurpose.Corrections
        )
        {
            throw new InputException(
                $"{table.Place(table.Line)}: this point gives a trim, "
                    + $"but the hull is solved as its file floats it; remove the trim"
            );
        }

        return measured;
    }

    private static TypedValue ReadValue(Section table, Axis axis)
    {
        var entry = AxisKeys.Find(table, axis)!;
        if (axis.Alternatives is { } names)
            return new TypedValue(axis.ValueNamed(table.Choice(axis.Name, names)!)!.Value, 0);
        return SweepReader.Fault(axis, entry.Number) is { } fault
            ? throw AxisKeys.Error(table, axis, fault)
            : TypedValue.Of(Rounding.Input(entry.Number!.Value), entry.Digits);
    }
}
