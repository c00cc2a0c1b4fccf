using Towtank.Studies.Points;

namespace Towtank.Studies.Designs;

/// <summary>
/// An axis of a sample: any value between the two of its sweep if continuous, and otherwise one of its values.
/// </summary>
internal sealed record SampledAxis(Sweep Sweep, bool IsContinuous)
{
    public double At(double fraction) =>
        IsContinuous
            ? Rounding.Derived(double.Lerp(Sweep.Values[0], Sweep.Values[^1], fraction))
            : Sweep.Values[(int)(fraction * Sweep.Values.Length)];
}

/// <summary>Points spread through the axes' ranges.</summary>
/// <param name="fraction">The coordinate in [0, 1) of a point, by its index and a dimension. Only axes that vary use up
/// a dimension.</param>
internal sealed class SampleDesign(IReadOnlyList<SampledAxis> axes, int count, Func<int, int, double> fraction) : Design
{
    private readonly string[] names = [.. axes.Select(axis => axis.Sweep.Axis.Name)];

    public override IReadOnlyList<Axis> Axes { get; } = [.. axes.Select(axis => axis.Sweep.Axis)];

    public override int Count => count;

    public override PointSpec this[int index]
    {
        get
        {
            var dimension = 0;
            return new PointSpec(
                names,
                [.. axes.Select(axis => axis.At(axis.Sweep.Values.Length > 1 ? fraction(index, dimension++) : 0))]
            );
        }
    }

    public override string PlaceOf(int index, Axis axis) =>
        (axes.FirstOrDefault(sampled => sampled.Sweep.Axis == axis) ?? axes[0]).Sweep.Place;
}
