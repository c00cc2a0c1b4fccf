using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Designs;

/// <summary>The points that a study file asks for: a grid, a list or a sample.</summary>
internal abstract class Design
{
    public const int MaxPoints = 1_000_000;

    /// <summary>The axes that any of the points gives.</summary>
    public abstract IReadOnlyList<Axis> Axes { get; }

    /// <summary>The columns of a list that set nothing, and go to the output as they are.</summary>
    public IReadOnlyList<Column> CarriedColumns { get; init; } = [];

    public abstract int Count { get; }

    public abstract PointSpec this[int index] { get; }

    /// <summary>Every index once, in an order that gives a useful picture early.</summary>
    public virtual IEnumerable<int> CoarseToFine() => Enumerable.Range(0, Count);

    /// <summary>Each axis's values, where the points are every combination of them; otherwise null.</summary>
    public virtual IReadOnlyList<Sweep>? AsGrid() => null;

    /// <summary>The file and line that give a point's value on an axis.</summary>
    public abstract string PlaceOf(int index, Axis axis);

    /// <summary>The file and line that give a point.</summary>
    public virtual string PlaceOf(int index) => PlaceOf(index, Axes[0]);

    /// <summary>A point's cells of <see cref="CarriedColumns"/>, if it has any.</summary>
    public virtual Row? CarriedOf(int index) => null;

    /// <summary>What was measured in a run that is to be corrected.</summary>
    public virtual Row? MeasuredOf(int index) => null;

    /// <summary>What the user calls a point, if anything.</summary>
    public virtual string? LabelOf(int index) => null;

    /// <summary>The axes on which the user gave one of a point's quantities a second time.</summary>
    public virtual IReadOnlyList<Restatement> RestatementsOf(int index) => [];

    /// <summary>A point's value on one of its axes, with the digits to which it was given.</summary>
    public virtual TypedValue Typed(int index, Axis axis) => new(this[index][axis]!.Value, 0);
}
