using Towtank.Studies.Points;

namespace Towtank.Studies.Designs;

/// <summary>The points that a study file asks for: a grid, a list or a sample.</summary>
internal abstract class Design
{
    public const int MaxPoints = 1_000_000;

    /// <summary>The axes that any of the points gives.</summary>
    public abstract IReadOnlyList<Axis> Axes { get; }

    public abstract int Count { get; }

    public abstract PointSpec this[int index] { get; }

    /// <summary>Every index once, in an order that gives a useful picture early.</summary>
    public virtual IEnumerable<int> CoarseToFine() => Enumerable.Range(0, Count);

    /// <summary>Each axis's values, where the points are every combination of them; otherwise null.</summary>
    public virtual IReadOnlyList<Sweep>? AsGrid() => null;

    /// <summary>The file and line that give a point's value on an axis.</summary>
    public abstract string PlaceOf(int index, Axis axis);

    /// <summary>What the user calls a point, if anything.</summary>
    public virtual string? LabelOf(int index) => null;

    /// <summary>The axes on which the user gave one of a point's quantities a second time.</summary>
    public virtual IReadOnlyList<Restatement> RestatementsOf(int index) => [];

    /// <summary>A point's value on one of its axes, with the digits to which it was given.</summary>
    public virtual TypedValue Typed(int index, Axis axis) => new(this[index][axis]!.Value, 0);
}
