using Towtank.Geometry;
using Towtank.Geometry.Text;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Plans;

/// <summary>How a study wants its list of runs read.</summary>
/// <param name="Ignored">The headings under <c>ignore_columns</c>.</param>
internal sealed record PlanOptions(IReadOnlyList<Axis> Known, IReadOnlyList<string> Ignored, Action<string> Warn)
{
    /// <summary>Whether measured columns are read. Otherwise they are carried along like any other.</summary>
    public bool ReadsMeasurements { get; init; }

    /// <summary>Whether to pass over every column that is not headed by an axis's own name or label.</summary>
    public bool ReadsOwnNamesOnly { get; init; }
}

/// <summary>A column whose values are used: as an axis, or else as a measurement.</summary>
internal sealed record UsedColumn(int Index, string Text, KnownHeading Heading, Axis? Axis, Column? Measured)
{
    public string Name => Axis?.Key ?? Text;
}

/// <summary>Decides what becomes of each column of a list of runs: it is used, carried along, or refused.</summary>
internal sealed class PlanHeader
{
    private readonly PlanSheet sheet;
    private readonly CsvRow header;
    private readonly IReadOnlyList<CsvRow> rows;
    private readonly PlanOptions options;
    private readonly HeadingReader reader;
    private readonly List<UsedColumn> used = [];
    private readonly List<int> carried = [];
    private readonly List<string> unknown = [];

    /// <param name="units">The row of units beneath the header, if there is one.</param>
    /// <param name="rows">The runs.</param>
    public PlanHeader(PlanSheet sheet, CsvRow header, CsvRow? units, IReadOnlyList<CsvRow> rows, PlanOptions options)
    {
        this.sheet = sheet;
        this.header = header;
        this.rows = rows;
        this.options = options;
        reader = new HeadingReader(options.Known, options.ReadsOwnNamesOnly);
        Label = LabelIn(header);
        var headings = header.Cells.Select((text, index) => reader.Read(text, UnitOf(index, units))).ToList();

        // Beside a measured force or sinkage, a trim is measured too. In a plan it is how the model is ballasted.
        bool IsMeasured(int index) =>
            MeasuredOf(headings[index]) is { } column && column != MeasuredColumns.Trim && CellsOf(index).Any();
        var hasMeasurements = options.ReadsMeasurements || Enumerable.Range(0, headings.Count).Any(IsMeasured);
        foreach (var (index, heading) in headings.Index())
        {
            if (index != Label)
                Sort(index, heading, hasMeasurements);
        }

        WarnOfUnusedNames();
    }

    /// <summary>The index of the column that names the runs; negative if there is none.</summary>
    public int Label { get; }

    public IReadOnlyList<UsedColumn> Used => used;

    /// <summary>The indices of the columns that go to the output as they are.</summary>
    public IReadOnlyList<int> Carried => carried;

    public static int LabelIn(CsvRow header) =>
        header.Cells.ToList().FindIndex(text => text == "#" || Vocabulary.Labels.Contains(Heading.BareNameOf(text)));

    // A heading that lacks its unit still names a measurement, unless it is a single letter, which may mean anything.
    private static Column? MeasuredOf(KnownHeading? heading)
    {
        var meaning = heading?.Meaning ?? (heading is { Heading.Name.Length: > 1, Meanings: [var only] } ? only : null);
        return meaning is null ? null : MeasuredColumns.Named(meaning.Target);
    }

    /// <summary>Whether a name in the study file stands for a heading, with or without the heading's unit.</summary>
    private static bool Names(string listed, string text)
    {
        var names = Heading.Readings(text).Select(reading => reading.Name).Append(Heading.NameOf(text));
        return names.Append(Heading.BareNameOf(text)).Contains(Heading.NameOf(listed));
    }

    private IEnumerable<string> CellsOf(int index) =>
        rows.Select(row => row[index]).Where(cell => !PlanCell.IsBlank(cell));

    private string UnitOf(int index, CsvRow? units) =>
        Units.Plain(units?[index] ?? "") is { Length: > 0 } unit
            ? unit
            : PlanCell.Split(CellsOf(index).FirstOrDefault() ?? "").Unit;

    private void Sort(int index, KnownHeading? heading, bool hasMeasurements)
    {
        var text = header[index];
        var measured = hasMeasurements ? MeasuredOf(heading) : null;
        var axis = AxisOf(heading?.Meaning);
        if (text.Length == 0 || (heading is null && options.ReadsOwnNamesOnly))
            return;
        if (options.Ignored.Any(listed => Names(listed, text)) || (measured is not null && !options.ReadsMeasurements))
            carried.Add(index);
        else if (axis is not null || (measured is not null && heading!.Meaning is not null))
            Use(new UsedColumn(index, text, heading!, axis, measured));
        else
        {
            if (CellsOf(index).Any())
                RefuseIfCondition(index, heading, measured);
            carried.Add(index);
        }
    }

    private Axis? AxisOf(Meaning? meaning) =>
        meaning is null || (Vocabulary.InertiaAxes.Contains(meaning.Target) && !options.Known.Contains(Axes.Heading))
            ? null
            : options.Known.FirstOrDefault(axis => axis.Name == meaning.Target);

    private void Use(UsedColumn column)
    {
        var isWaveHeight =
            column.Axis == Axes.Depth && column.Heading.Heading.Name == "h" && column.Text.StartsWith('H');
        if (isWaveHeight && options.Known.Contains(Axes.Heading))
            throw Refusal(column.Index, "could be the water's depth or the waves' height", "head it Water depth");
        if (
            column.Heading.AssumesUnit
            && column.Heading.Meaning!.Units == Units.Length
            && !Names(column.Axis!.Name, column.Text)
        )
            options.Warn($"has a column \"{column.Text}\" with no unit, which is read in metres");
        if (column.Axis == Axes.ShipSpeed && column.Heading.Meanings.Any(meaning => meaning.Target == Axes.Speed.Name))
            options.Warn($"has a column \"{column.Text}\" in knots, which is read as the full-size ship's speed");
        used.Add(column);
    }

    private void RefuseIfCondition(int index, KnownHeading? heading, Column? measured)
    {
        var name = Heading.BareNameOf(header[index]);
        var words = name.Split('_');
        if (
            words.Any(Vocabulary.Angles.Contains)
            && CellsOf(index).All(cell => sheet.Number(PlanCell.Split(cell).Number) == 0)
        )
            return;
        if (
            heading is { Meaning: null }
            && (measured is not null || heading.Meanings.Any(one => AxisOf(one) is not null))
        )
        {
            var usable = heading.Meanings.Where(one => measured is not null || AxisOf(one) is not null);
            var fault = heading.Heading.Unit is "" or "-" ? "needs its unit" : "has a unit that is not known";
            throw Refusal(
                index,
                fault,
                $"give it in brackets: {string.Join("; or ", usable.Select(one => one.Units.Shown).Distinct())}"
            );
        }

        var isCondition =
            heading?.Meaning is not null
            || (words.Any(Vocabulary.Conditions.Contains) && !words.Any(Vocabulary.NotConditions.Contains))
            || (Vocabulary.Descriptions.Contains(name) && CellsOf(index).Distinct().Skip(1).Any());
        if (isCondition)
            throw Refusal(
                index,
                "names a condition that this study cannot solve",
                "head it with one of the study's axes"
            );
        if (Vocabulary.Remarks.Contains(name))
            return;
        if (reader.Suggestion(name) is { } meant)
            throw Error($"unknown column \"{header[index]}\"; did you mean {meant}? If not, {HowToIgnore(index)}");
        unknown.Add($"\"{header[index]}\"");
    }

    private void WarnOfUnusedNames()
    {
        if (unknown.Count > 0)
            options.Warn($"has columns that set no condition and are only carried along: {string.Join(", ", unknown)}");
        foreach (var listed in options.Ignored.Where(listed => !header.Cells.Any(text => Names(listed, text))))
            options.Warn($"has no column \"{listed}\", which ignore_columns lists");
    }

    private string HowToIgnore(int index) =>
        $"put ignore_columns = [\"{header[index].ReplaceLineEndings(" ")}\"] beside points in the study file";

    private InputException Refusal(int index, string fault, string remedy) =>
        Error($"the column \"{header[index]}\" {fault}; {remedy}, or to solve without it, {HowToIgnore(index)}");

    private InputException Error(string message) => new($"{sheet.Name}:{header.Line}: {message}");
}
