using Towtank.Studies.Points;
using Towtank.Studies.Verdicts;

namespace Towtank.Reports.Opening;

/// <summary>Finds bounds on a study's axes within which every test is known to be clean.</summary>
internal sealed class CleanRegion
{
    private const string Advise = "The command towtank advise searches further, for each run of a plan.";

    // The search for bounds on several axes tries this many corners, over this many axes.
    private const int MaxCorners = 200;
    private const int MaxAxes = 4;

    // In a list or a sample, fewer clean tests than this say little of their neighbours.
    private const int MinScatteredTests = 3;

    private readonly StudyView view;
    private readonly List<Axis> axes;

    // Indices of positions.
    private readonly List<int> clean = [];
    private readonly List<int> doubtful = [];

    private CleanRegion(StudyView view, Func<TestSummary, bool> isClean)
    {
        this.view = view;

        // A choice of hull or tank comes first, and then what a map has across it, which is what the study is about.
        axes = [.. view.MapAxes(view.Comparisons).OrderBy(axis => axis.Alternatives is null)];
        foreach (var (index, test) in view.Tests.Index().Where(entry => entry.Item.IsTest))
        {
            // The fallback solver gives fewer quantities, so its tests can rule a region out, but not in.
            if (!isClean(test))
                doubtful.Add(index);
            else if (!view.FellBack(view.Positions[index].Point))
                clean.Add(index);
        }
    }

    private int MinTests => view.Study.Design.AsGrid() is null ? MinScatteredTests : 1;

    /// <summary>The alternatives to offer, each a set of bounds.</summary>
    private List<List<Bound>> Boxes => field ??= FindBoxes();

    /// <summary>How many tests the largest of them holds.</summary>
    private int Size => Boxes.Select(box => Count(box)).DefaultIfEmpty().Max();

    /// <summary>What to do about a study in which some tests are spoiled.</summary>
    public static string Describe(StudyView view)
    {
        var whole = new CleanRegion(view, test => test.Verdict == Verdict.Clean);
        var words = whole.Words();
        var all =
            words is not null ? $"Keep to {words}: every test there is clean."
            : view.Tallies.Count(Verdict.Clean) > 0 ? $"Keep to the tests that the table calls clean. {Advise}"
            : $"No test here is clean, so try a wider tank or false bottom, a smaller model or other speeds. {Advise}";

        // One quantity often spoils far more tests than the one that the test is run for.
        if (view.Tallies.Quantities is not [var first, _, ..] || view.MainMeasure(view.Comparisons[0]).Quantity is null)
            return all;
        var bit = view.BitOf(first.Quantity);
        var partial = new CleanRegion(view, test => test.Hazard is null && (test.Clean & bit) != 0);
        if (partial.doubtful.Count == 0)
            return $"{all} If only {first.Name} matters, every test will do.";
        return partial.Words() is { } wider && partial.Size > whole.Size
            ? $"{all} If only {first.Name} matters, {wider} will do."
            : all;
    }

    private string? Words() => Boxes.Count > 0 ? string.Join(", or ", Boxes.Select(box => Words(box))) : null;

    private List<List<Bound>> FindBoxes()
    {
        var simple = axes.Select(OnOneAxis).OfType<Bound>().Take(2).ToList();
        if (simple.Count > 0)
            return simple.ConvertAll(bound => new List<Bound> { bound });
        return OnSeveralAxes() is [_, ..] bounds ? [bounds] : [];
    }

    private Bound? OnOneAxis(Axis axis)
    {
        IEnumerable<Bound> candidates = axis.Alternatives is null
            ? [.. new[] { Beyond(axis, Side.Above), Beyond(axis, Side.Below) }.OfType<Bound>()]
            : view.ValuesOf(axis).Select(value => new Bound(axis, Side.At, value));
        return candidates.Where(bound => IsClean([bound]) && Count([bound]) >= MinTests).MaxBy(bound => Count([bound]));
    }

    // From the first clean value past the last doubtful one.
    private Bound? Beyond(Axis axis, Side side)
    {
        double? Along(int index) => (int)side * view.Positions[index].Spec[axis];
        var lastDoubtful = doubtful.Max(Along) ?? double.NegativeInfinity;
        return clean.Select(Along).Where(value => value > lastDoubtful).Min() is { } first
            ? new Bound(axis, side, (int)side * first)
            : null;
    }

    // The box that holds the most tests, among those that run from a clean test to the ends of the axes.
    private List<Bound> OnSeveralAxes()
    {
        List<Bound> best = [];
        var bestCount = MinTests - 1;
        foreach (var corner in StudyView.Spread(clean, MaxCorners).Select(index => view.Positions[index].Spec))
        {
            foreach (var box in BoxesFrom(corner).Where(IsClean))
            {
                if (Count(box) is var count && count > bestCount)
                {
                    best = box;
                    bestCount = count;
                }
            }
        }

        // A bound that can be left out says nothing.
        foreach (var bound in best.ToList())
        {
            if (best.FindAll(other => other != bound) is var rest && IsClean(rest))
                best = rest;
        }

        return best;
    }

    private IEnumerable<List<Bound>> BoxesFrom(PointSpec corner)
    {
        IEnumerable<List<Bound>> boxes =
        [
            [],
        ];
        foreach (var axis in axes.Where(corner.Has).Take(MaxAxes))
        {
            Side[] sides = axis.Alternatives is null ? [Side.Above, Side.Below] : [Side.At];
            boxes = boxes.SelectMany(box =>
                sides.Select(List<Bound> (side) => [.. box, new Bound(axis, side, corner[axis]!.Value)])
            );
        }

        return boxes;
    }

    private bool IsClean(List<Bound> box)
    {
        var place = doubtful.FindIndex(index => Holds(box, index));

        // A test that spoils one box is likely to spoil the next, so it is tried first.
        if (place > 0)
            doubtful.Reverse(0, place + 1);
        return place < 0;
    }

    private int Count(List<Bound> box) => clean.Count(index => Holds(box, index));

    private bool Holds(List<Bound> box, int index)
    {
        foreach (var bound in box)
        {
            if (!bound.Holds(view.Positions[index].Spec))
                return false;
        }

        return true;
    }

    private string Words(List<Bound> box)
    {
        var inside = clean.Where(index => Holds(box, index)).Select(index => view.Positions[index].Spec);
        string Of(Bound bound)
        {
            var (axis, side, value) = bound;
            if (side == Side.At)
                return $"“{axis.Show(value)}”";
            var words = StudyView.Describe(
                NumberText.Uncapitalised(StudyView.Label(axis)),
                $"{(side == Side.Above ? "≥" : "≤")}\u00a0{NumberText.Number(value)}"
            );
            return DimensionalScale.Beside(view, axis, inside) is { } scale
                ? $"{words} ({StudyView.Describe(scale.Label, NumberText.Number(value * scale.Factor, 3))})"
                : words;
        }

        return box is [var only] ? Of(only) : $"{Of(box[0])} with {NumberText.List(box.Skip(1).Select(Of))}";
    }

    private enum Side
    {
        Below = -1,

        /// <summary>For one named hull or tank.</summary>
        At = 0,
        Above = 1,
    }

    private sealed record Bound(Axis Axis, Side Side, double Value)
    {
        /// <summary>A point that does not give the axis is not ruled out by it.</summary>
        public bool Holds(PointSpec spec) =>
            spec[Axis] is not { } own || own == Value || (Side != Side.At && own > Value == (Side == Side.Above));
    }
}
