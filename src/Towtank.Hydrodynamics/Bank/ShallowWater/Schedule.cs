namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>
/// The plan of a run: how the carriage moves, when the hull is measured, and when the means have settled.
/// </summary>
internal sealed class Schedule
{
    /// <summary>The change from one mean to the next, half a window later, that counts as settled.</summary>
    private const double Tolerance = 0.01;

    private const int MaxWindows = 8;

    // Changes are measured against at least these shares of ½ρU²LT and of the draught.
    private const double MinForce = 5e-3;
    private const double MinSinkage = 1e-5;

    /// <summary>Speed lengthens the sloshing period as 1/√(1 − Fh²), which is heeded up to this Fh.</summary>
    private const double MaxStretchedFroudeNumber = 0.7;

    /// <summary>Water further away than this many ship lengths sloshes too weakly to wait for.</summary>
    private const double MaxSloshingBreadth = 4;

    // The fewest samples while a wave passes the hull, and while the hull goes its own length.
    private const int SamplesPerWave = 10;
    private const int SamplesPerLength = 20;

    /// <summary>
    /// Ship lengths from midships to the first station when measuring starts, and from the last when it ends.
    /// </summary>
    private const double Approach = 2;

    private readonly BankCase tow;

    public Schedule(BankCase tow)
    {
        this.tow = tow;
        var length = tow.Hull.Length;
        var stations = tow.Waterway.Stations;
        var waveSpeed = Math.Sqrt(tow.Water.Gravity * tow.Depth);

        // The start sets the water sloshing across the tank. A smooth ramp and a smooth mean over two periods both
        // cancel that. The period is only estimated: a hull that bars the way lengthens it, and so does speed.
        var breadth = Math.Clamp(
            tow.Waterway.WidestReach(tow.LateralOffset, 0).Breadth,
            length,
            MaxSloshingBreadth * length
        );
        var barrier = 0.5 * length * Math.Pow(tow.Hull.Draught / tow.Depth, 2);
        var froudeNumber = Math.Min(MaxStretchedFroudeNumber, tow.DepthFroudeNumber);
        var period = 2 * (breadth + barrier) / waveSpeed / Math.Sqrt(1 - Math.Pow(froudeNumber, 2));
        var ramp = 2 * period;

        // A wake takes as long to form as the ship takes to go its own length.
        Window = tow.Friction == Friction.None ? ramp : Math.Max(ramp, length / tow.SpeedThroughWater);
        Interval = RoundDown(
            Math.Min(length / waveSpeed / SamplesPerWave, length / tow.SpeedThroughWater / SamplesPerLength)
        );
        Carriage = new GridMotion(0, tow.Current, tow.Speed, ramp);
        if (tow.Waterway.IsUniform)
        {
            Longest = ramp + MaxWindows * Window;
            Expected = ramp + 2 * Window;
            return;
        }

        var steady = ramp + Window / 2;
        Carriage = Carriage with { Start = stations[0].X - Approach * length - Carriage.Position(steady) };
        Longest = Expected = steady + (stations[^1].X - stations[0].X + 2 * Approach * length) / tow.Speed;
    }

    public GridMotion Carriage { get; }

    /// <summary>Seconds between samples.</summary>
    public double Interval { get; }

    /// <summary>
    /// The fewest seconds that a mean is taken over. In a long run it takes the later half of the time at full speed.
    /// </summary>
    public double Window { get; }

    /// <summary>Seconds that the run will probably last.</summary>
    public double Expected { get; }

    /// <summary>Seconds after which the run ends, settled or not.</summary>
    public double Longest { get; }

    /// <summary>Whether the last three means, a quarter of a window apart and all at full speed, agree.</summary>
    public bool HasSettled(IReadOnlyList<RunSample> series)
    {
        if (
            !tow.Waterway.IsUniform
            || series.Count == 0
            || series[^1].Time < Carriage.Ramp + 1.5 * Window + 2 * Interval
        )
            return false;
        var latest = SmoothMean(series, series.Count);
        var window = WindowSamples(series);
        return Agree(latest, SmoothMean(series, series.Count - window / 4))
            && Agree(latest, SmoothMean(series, series.Count - window / 2));
    }

    /// <summary>The samples that extremes are taken from: the last window, or the passage with its approach.</summary>
    public IReadOnlyList<RunSample> Measured(IReadOnlyList<RunSample> series) =>
        [.. tow.Waterway.IsUniform ? series.TakeLast(WindowSamples(series)) : Within(series, Approach)];

    public Response Mean(IReadOnlyList<RunSample> series)
    {
        var abreast = tow.Waterway.IsUniform ? [] : Within(series, 0.5).ToList();
        return abreast.Count == 0
            ? SmoothMean(series, series.Count)
            : 1.0 / abreast.Count * abreast.Aggregate(default(Response), (sum, sample) => sum + sample.Response);
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that does not exceed <paramref name="value"/>.</summary>
    private static double RoundDown(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power
            * (
                value >= 5 * power ? 5
                : value >= 2 * power ? 2
                : 1
            );
    }

    private int WindowSamples(IReadOnlyList<RunSample> series) =>
        (int)Math.Ceiling(Math.Max(Window, (series.Count * Interval - Carriage.Ramp) / 2) / Interval);

    private IEnumerable<RunSample> Within(IReadOnlyList<RunSample> series, double lengths) =>
        series.Where(sample =>
            sample.Position >= tow.Waterway.Stations[0].X - lengths * tow.Hull.Length
            && sample.Position <= tow.Waterway.Stations[^1].X + lengths * tow.Hull.Length
        );

    /// <summary>The mean of the window before sample <paramref name="end"/>, weighted by sin².</summary>
    private Response SmoothMean(IReadOnlyList<RunSample> series, int end)
    {
        var count = Math.Min(WindowSamples(series), end);
        var sum = default(Response);
        var total = 0.0;
        for (var n = 0; n < count; n++)
        {
            var weight = Math.Pow(double.SinPi((n + 0.5) / count), 2);
            sum += weight * series[end - count + n].Response;
            total += weight;
        }

        return 1 / total * sum;
    }

    /// <summary>
    /// A force and a moment are judged together, so that one passing through zero need not settle to nothing.
    /// </summary>
    private bool Agree(Response a, Response b)
    {
        var arm = tow.Hull.Length / 2;
        var force = Math.Max(double.Hypot(a.Sway, a.Yaw / arm), MinForce * tow.ReferenceForce);
        var sinkage = Math.Max(Math.Abs(a.Sinkage) + Math.Abs(a.Trim) * arm, MinSinkage * tow.Hull.Draught);
        return double.Hypot(a.Sway - b.Sway, (a.Yaw - b.Yaw) / arm) < Tolerance * force
            && Math.Abs(a.Sinkage - b.Sinkage) + Math.Abs(a.Trim - b.Trim) * arm < Tolerance * sinkage;
    }
}
