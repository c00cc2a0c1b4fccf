namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>Stations that are numbered and not measured. The hull's length lies between two of the numbers.</summary>
/// <param name="IsCertain">
/// False if nothing but the values suggests it, so that they may be distances after all.
/// </param>
internal sealed record StationNumbers(double First, double Last, bool IsCertain)
{
    /// <summary>Lines plans divide the length between perpendiculars into this many intervals.</summary>
    private static readonly double[] UsualIntervals = [10, 20];

    /// <summary>An overhang has stations up to this share of the length beyond a perpendicular.</summary>
    private const double MaxOverhang = 0.15;

    /// <returns>Null if the stations are distances.</returns>
    public static StationNumbers? Find(IEnumerable<double> stations, OffsetHeading heading)
    {
        var values = stations.Distinct().Order().ToList();
        var isNamed = heading.Role == OffsetRole.Station || heading.MentionsStations;
        var isCalledNumber = heading.Role == OffsetRole.Station && heading.Certainty == HeadingCertainty.Number;
        var isCalledDistance =
            heading.Unit is not null
            || heading.Certainty > HeadingCertainty.Name
            || (!isNamed && heading.Text.Contains('x', StringComparison.OrdinalIgnoreCase));
        if (values.Count < 2 || (!isCalledNumber && (isCalledDistance || !LookLikeNumbers(values))))
            return null;

        var hasOverhang = values[0] < 0 || !double.IsInteger(values[^1]);
        return hasOverhang && UsualLast(values) is { } last
            ? new StationNumbers(0, last, isNamed)
            : new StationNumbers(values[0], values[^1], isNamed);
    }

    /// <summary>Steps of one, or the usual 0 to 10 or 20, with halves and quarters allowed towards the ends.</summary>
    public static bool LookLikeNumbers(IEnumerable<double> stations)
    {
        const int FinestDivision = 8;
        var values = stations.Distinct().Order().ToList();
        var steps = values.Zip(values.Skip(1), (from, to) => to - from).ToList();
        var inner = values.Skip(1).SkipLast(1);
        if (steps.Count == 0 || !inner.All(value => double.IsInteger(FinestDivision * value)))
            return false;
        return steps.Max() == 1 || (steps.Max() <= 2 && UsualLast(values) is not null);
    }

    private static double? UsualLast(List<double> values) =>
        UsualIntervals
            .Where(last => values.Contains(0) && values.Contains(last))
            .Where(last => values[0] >= -MaxOverhang * last && values[^1] <= (1 + MaxOverhang) * last)
            .Cast<double?>()
            .FirstOrDefault();
}
