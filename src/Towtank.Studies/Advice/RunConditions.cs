using Towtank.Studies.Points;

namespace Towtank.Studies.Advice;

/// <summary>Shows the axes of a list of runs: a column for each that varies, and the rest once.</summary>
internal static class RunConditions
{
    public static IEnumerable<GridColumn<T>> Columns<T>(
        Study study,
        IReadOnlyList<T> runs,
        Func<T, PointSpec> specOf
    ) =>
        study
            .Axes.Where(axis => Varies(axis, runs.Select(specOf)))
            .Select(axis => new GridColumn<T>(axis.Label, run =>
                specOf(run)[axis] is { } value ? axis.Show(value) : ""
            ));

    /// <summary><c>, at H/D 1.5 and Bd/Bt 0.3</c>, to end a caption; empty where every axis varies.</summary>
    public static string Shared(Study study, IReadOnlyList<PointSpec> specs)
    {
        var held = study.Axes.Where(axis => !Varies(axis, specs) && specs[0].Has(axis));
        var amounts = held.Select(axis => Amount(axis, specs[0][axis]!.Value)).ToList();
        return amounts.Count == 0 ? "" : $", at {AdviceText.Listed(amounts, "and")}";
    }

    private static bool Varies(Axis axis, IEnumerable<PointSpec> specs) =>
        specs.Select(spec => spec[axis]).Distinct().Skip(1).Any();

    public static string Amount(Axis axis, double value) =>
        axis.Label.Split(" (") is [var symbol, var unit]
            ? $"{symbol} {axis.Show(value)} {unit.TrimEnd(')')}"
            : $"{axis.Label} {axis.Show(value)}";
}
