using Towtank.Studies.Points;

namespace Towtank.Studies.Designs;

/// <summary>The values that a study gives one axis, distinct and rising, and where it gives them.</summary>
internal sealed record Sweep(Axis Axis, double[] Values, string Place)
{
    /// <summary>The values in the order in which they were given. Those that a range makes are exact.</summary>
    public IReadOnlyList<TypedValue> AsTyped { get; init; } = [];
}

/// <summary>Every combination of the axes' values. The last axis changes fastest.</summary>
/// <param name="restating">Sweeps that give the quantity of another again, value for value.</param>
internal sealed class GridDesign(IReadOnlyList<Sweep> sweeps, IReadOnlyList<Sweep> restating) : Design
{
    private readonly string[] names = [.. sweeps.Select(sweep => sweep.Axis.Name)];

    public override IReadOnlyList<Axis> Axes { get; } = [.. sweeps.Select(sweep => sweep.Axis)];

    public override int Count { get; } = sweeps.Aggregate(1, (count, sweep) => count * sweep.Values.Length);

    public override PointSpec this[int index]
    {
        get
        {
            var values = new double[names.Length];
            for (var axis = names.Length - 1; axis >= 0; axis--)
            {
                var own = sweeps[axis].Values;
                values[axis] = own[index % own.Length];
                index /= own.Length;
            }

            return new PointSpec(names, values);
        }
    }

    /// <summary>
    /// The ends and the middle of each axis first, and then the middles of what is left, again and again.
    /// </summary>
    public override IEnumerable<int> CoarseToFine()
    {
        byte[] levels = [0];
        foreach (var own in sweeps.Select(sweep => Levels(sweep.Values.Length)))
            levels = [.. levels.SelectMany(outer => own.Select(inner => Math.Max(outer, inner)))];
        return Enumerable
            .Range(0, levels.Max() + 1)
            .SelectMany(level => Enumerable.Range(0, Count).Where(index => levels[index] == level));
    }

    public override IReadOnlyList<Sweep> AsGrid() => sweeps;

    public override string PlaceOf(int index, Axis axis) =>
        (sweeps.FirstOrDefault(sweep => sweep.Axis == axis) ?? sweeps[0]).Place;

    public override IReadOnlyList<Restatement> RestatementsOf(int index) =>
        [
            .. from sweep in restating
            let kept = sweeps.First(other => other.Axis.Quantity == sweep.Axis.Quantity)
            select new Restatement(sweep.Axis, sweep.AsTyped[TypedPlace(index, kept)], sweep.Place),
        ];

    public override TypedValue Typed(int index, Axis axis)
    {
        var sweep = sweeps.First(each => each.Axis == axis);
        return sweep.AsTyped[TypedPlace(index, sweep)];
    }

    private int TypedPlace(int index, Sweep sweep)
    {
        var value = this[index][sweep.Axis];
        return sweep.AsTyped.TakeWhile(typed => typed.Value != value).Count();
    }

    private static byte[] Levels(int count)
    {
        var levels = new byte[count];
        void Halve(int first, int last, int level)
        {
            if (last - first < 2)
                return;
            var middle = (first + last) / 2;
            levels[middle] = (byte)level;
            Halve(first, middle, level + 1);
            Halve(middle, last, level + 1);
        }

        Halve(0, count - 1, 0);
        return levels;
    }
}
