using Towtank.Geometry;
using Towtank.Geometry.Text;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Plans;

/// <summary>Reads one run from its row, and converts its values into the units of the axes.</summary>
internal sealed class PlanRowReader(PlanSheet sheet, PlanHeader header, IReadOnlyList<Axis> known)
{
    private readonly List<IGrouping<Axis, UsedColumn>> byAxis =
    [
        .. header
            .Used.Where(column => column.Axis is not null)
            .GroupBy(column => column.Axis!)
            .OrderBy(same => known.ToList().IndexOf(same.Key)),
    ];

    private readonly List<IGrouping<Column, UsedColumn>> byMeasurement =
    [
        .. header.Used.Where(column => column.Measured is not null).GroupBy(column => column.Measured!),
    ];

    public ListedPoint Read(CsvRow row)
    {
        var spec = PointSpec.Empty;
        var halfDigits = PointSpec.Empty;
        foreach (var same in byAxis)
        {
            if (ReadValue(row, same) is not { } value)
                continue;
            spec = spec.With(same.Key, value.Value);
            halfDigits = halfDigits.With(same.Key, value.HalfDigit);
        }

        if (spec.Equals(PointSpec.Empty))
            throw Error(row, "the row gives no axis; give at least its speed, or remove the row");
        var measured = byMeasurement.Count == 0 ? null : new Row();
        foreach (var same in byMeasurement)
            measured!.Set(same.Key, ReadValue(row, same)?.Value);
        var label = header.Label < 0 ? null : row.Cells.ElementAtOrDefault(header.Label);
        return new ListedPoint(spec, row.Line, label) { HalfDigits = halfDigits, Measured = measured };
    }

    // Columns for one thing, as h/T and UKC % are, must agree to the digits given. The most exact of them counts.
    private TypedValue? ReadValue(CsvRow row, IEnumerable<UsedColumn> same)
    {
        var given = same.Where(column => !PlanCell.IsBlank(row[column.Index])).ToList();
        if (given.Count == 0)
            return null;
        var values = given.ConvertAll(column => ReadValue(row, column));
        var best = values.MinBy(value => TypedValue.Of(value.Value).HalfDigit);
        var odd = values.FindIndex(value =>
            value.Value != best.Value && !(Math.Abs(value.Value - best.Value) <= value.HalfDigit + best.HalfDigit)
        );
        if (odd < 0)
            return best;
        string Cell(UsedColumn column) => $"\"{column.Text}\" = {row[column.Index]}";
        throw Error(
            row,
            $"{Cell(given[odd])} disagrees with {Cell(given[values.IndexOf(best)])}; correct one of the two, "
                + $"or remove it"
        );
    }

    private TypedValue ReadValue(CsvRow row, UsedColumn column)
    {
        var text = row[column.Index];
        InputException Fault(string fault) => Error(row, $"{column.Name} = {text} {fault}");
        if (text == ValuelessCells.Uncalculated)
            throw Error(
                row,
                $"{column.Name} is a formula with no stored value; "
                    + $"open the workbook in a spreadsheet program and save it"
            );
        if (column.Axis is { Alternatives: { } names } named)
            return new TypedValue(
                named.ValueNamed(text) ?? throw Fault($"is unknown; use one of {string.Join(", ", names)}"),
                0
            );
        if (column.Axis is { AllowsInfinity: true } && PlanCell.IsUnbounded(text))
            return new TypedValue(double.PositiveInfinity, 0);

        var cell = PlanCell.Split(text);
        var units = column.Heading.Meaning!.Units.Conversions;
        if (
            cell.Unit != ""
            && !(units.TryGetValue(cell.Unit, out var convert) && convert(1) == column.Heading.Convert(1))
        )
            throw Fault("has another unit than its column; give a number with no unit");
        var number = sheet.Number(cell.Number);
        if (number is null && TypedNumber.MayGroupThousands(cell.Number))
            throw Fault("could have a decimal mark or a thousands mark; use one decimal mark throughout the file");
        var value = number is { } typed ? column.Heading.Convert(typed) : (double?)null;

        // A measurement is held to the rule of an axis that allows no infinity.
        if (SweepReader.Fault(column.Axis ?? Axes.Fn, value) is { } fault)
            throw Fault(fault);
        var moved = column.Heading.Convert(number!.Value + TypedValue.Of(number.Value, cell.Number).HalfDigit);
        return new TypedValue(Rounding.Input(value!.Value), double.IsFinite(moved) ? Math.Abs(moved - value.Value) : 0);
    }

    private InputException Error(CsvRow row, string message) => new($"{sheet.Name}:{row.Line}: {message}");
}
