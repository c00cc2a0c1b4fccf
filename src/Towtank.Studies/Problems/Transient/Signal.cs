using Towtank.Hydrodynamics.Transient;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Transient;

/// <summary>One of the three loads, and its columns in <c>results</c> and <c>series</c>.</summary>
/// <param name="Total">Its column in <c>series</c>.</param>
internal sealed record Signal(Column Total, string Label, Func<Loads, double> Of)
{
    public static Signal Cw { get; } = new(SteadyColumns.Cw, "Cw", loads => loads.Cw);

    public static IReadOnlyList<Signal> All { get; } =
    [Cw, new(SteadyColumns.Cz, "Cz", loads => loads.Cz), new(SteadyColumns.Cm, "Cm", loads => loads.Cm)];

    public string Name => Total.Name;

    public Column Steady { get; } = Part(Total, "steady", "in the linear steady flow");

    public Column Unsteady { get; } = Part(Total, "unsteady", "less its steady part");

    public Column Mean { get; } = Part(Total, "mean", "about which the signal rings in the test section");

    public Column Amplitude { get; } = Part(Total, "ringing", "amplitude at the end of the test section");

    private static Column Part(Column total, string part, string meaning) =>
        Column.Number($"{total.Name}_{part}", "", $"{total.Name}: {meaning}");
}
