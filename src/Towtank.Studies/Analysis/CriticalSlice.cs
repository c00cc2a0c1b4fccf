using Towtank.Studies.Points;

namespace Towtank.Studies.Analysis;

/// <summary>
/// The frequencies at one speed in one tank, and the one at which their error last exceeds the threshold.
/// </summary>
internal sealed class CriticalSlice(Study study, Comparison comparison, Axis frequency) : Slice
{
    // Above the crossing, an error of this share of the threshold may hide a peak that exceeds it.
    private const double SuspectShare = 0.7;

    // Such a peak need only be found, so its interval is not halved as far as that of the crossing.
    private const double SuspectWidthInTolerances = 4;

    private const int MinFrequencies = 3;

    private readonly Dictionary<PointSpec, double> encounterFrequencies = [];
    private CriticalPoint? point;
    private CriticalPoint? unsolved;

    public CriticalPoint Point => point ??= Locate();

    private double Threshold => study.Settings.Analysis.ThresholdPercent;

    private PointSpec Any => Positions.First().Spec;

    /// <summary>
    /// A slice for each set of three or more positions that differ in frequency alone, between walls.
    /// </summary>
    public static IEnumerable<CriticalSlice> Of(Study study, Comparison comparison, IEnumerable<Position> positions)
    {
        var compared = positions.Where(position =>
            position.Reference(comparison) is { } reference && reference != position.Point
        );
        var frequencies = comparison.TheoreticalCriticalTau is null ? [] : Axes.OfFrequency.Where(study.Axes.Contains);
        foreach (var axis in frequencies)
        {
            var series = compared
                .Where(position => position.Spec.Has(axis))
                .GroupBy(position => position.Spec.Without(axis));
            foreach (var members in series.Where(members => members.Count() >= MinFrequencies))
            {
                var slice = new CriticalSlice(study, comparison, axis);
                foreach (var position in members)
                    slice.Add(position);
                yield return slice;
            }
        }
    }

    /// <summary>Joins the slices that differ in speed alone.</summary>
    public static IReadOnlyList<CriticalLine> Lines(IEnumerable<CriticalSlice> slices) =>
        [
            .. slices
                .GroupBy(slice =>
                    Axes.OfSpeed.Concat(Axes.OfFrequency).Aggregate(slice.Any, (spec, axis) => spec.Without(axis))
                )
                .Select(line =>
                    line.First()
                        .LineOf(line.Key, [.. line.Select(slice => slice.Point).OrderBy(critical => critical.Fn)])
                ),
        ];

    public override void Invalidate() => point = null;

    /// <summary>
    /// Halves the intervals in which the crossing lies, and those above it that come close to the threshold.
    /// </summary>
    public override IEnumerable<Proposal> Propose(double tolerance)
    {
        var samples = Samples();
        var (last, next) = Bracket(samples);
        for (var i = Math.Max(last, 0); i + 1 < samples.Count; i++)
        {
            var low = samples[i];
            var high = samples[i + 1];
            var width = (high.OmegaE - low.OmegaE) / high.OmegaE;
            var holdsCrossing = last >= 0 && (i == last || i + 1 == next);
            var isSuspect =
                (low.Error >= SuspectShare * Threshold || high.Error >= SuspectShare * Threshold)
                && width > SuspectWidthInTolerances * tolerance;
            if (width > tolerance && (holdsCrossing || isSuspect))
            {
                var middle = Rounding.Input((low.Spec[frequency]!.Value + high.Spec[frequency]!.Value) / 2);
                yield return new Proposal(this, low.Spec.With(frequency, middle), width);
            }
        }
    }

    private CriticalLine LineOf(PointSpec held, IReadOnlyList<CriticalPoint> points) =>
        new(comparison.Measures[0], held, Input(Any, Axes.DOverL), Threshold, points);

    private CriticalPoint Locate()
    {
        var samples = Samples();
        var (crossing, omega) = CrossingIn(samples);
        unsolved ??= new CriticalPoint(
            Input(Any, Axes.Fn),
            Crossing.Pending,
            null,
            null,
            comparison.TheoreticalCriticalTau!(Any)
        )
        {
            Spec = Any.Without(frequency),
        };
        double? tau = omega is { } known ? Rounding.Derived(known * unsolved.Fn) : null;
        return unsolved with { Crossing = crossing, Tau = tau, OmegaE = omega };
    }

    private (Crossing Crossing, double? OmegaE) CrossingIn(List<Sample> samples)
    {
        var (last, next) = Bracket(samples);
        if (samples.Skip(last + 1).Any(sample => sample.State == NodeState.Pending))
            return (Crossing.Pending, null);
        if (next < 0)
            return last < 0 ? (Crossing.Unresolved, null) : (Crossing.AboveRange, samples[last].OmegaE);
        if (last < 0)
            return (Crossing.BelowRange, samples[next].OmegaE);
        if (next > last + 1)
            return (Crossing.Unresolved, samples[next].OmegaE);

        var spoiled = samples[last];
        var clean = samples[next];
        var share = (spoiled.Error!.Value - Threshold) / (spoiled.Error.Value - clean.Error!.Value);
        return (Crossing.Found, double.Lerp(spoiled.OmegaE, clean.OmegaE, share));
    }

    // The last sample over the threshold and the first sound one after it; −1 where there is none.
    private (int Last, int Next) Bracket(List<Sample> samples)
    {
        var last = samples.FindLastIndex(sample => sample.Error > Threshold);
        return (last, samples.FindIndex(last + 1, sample => sample.Error is not null));
    }

    private List<Sample> Samples() =>
        [.. Positions.Select(SampleAt).Where(sample => sample.OmegaE > 0).OrderBy(sample => sample.OmegaE)];

    private Sample SampleAt(Position position)
    {
        if (!encounterFrequencies.TryGetValue(position.Spec, out var omega))
            encounterFrequencies[position.Spec] = omega = Input(position.Spec, Axes.OmegaE);
        var node = position.Error(comparison, comparison.Measures[0]);
        return new Sample(position.Spec, omega, node.State, node.Percent is { } percent ? Math.Abs(percent) : null);
    }

    private double Input(PointSpec spec, Axis axis) => study.Resolve(spec).Inputs().Number(axis.Column) ?? double.NaN;

    private sealed record Sample(PointSpec Spec, double OmegaE, NodeState State, double? Error);
}
