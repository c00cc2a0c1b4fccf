namespace Towtank.Studies.Corrections;

/// <summary>A slow run, as Prohaska's method sees it.</summary>
/// <param name="Friction">The ITTC-57 line's Cf, times what the tank's overspeed adds to it.</param>
internal sealed record SlowRun(double FroudeNumber, double Friction, double Ct)
{
    public double Abscissa => Math.Pow(FroudeNumber, 4) / Friction;

    public double Ordinate => Ct / Friction;
}

/// <summary>Prohaska's straight line Ct/Cf = (1 + k) + c Fn⁴/Cf, by least squares through the slow runs.</summary>
/// <param name="StandardError">Of the intercept, from the runs' scatter about the line.</param>
internal sealed record Prohaska(double Intercept, double Slope, double StandardError, IReadOnlyList<SlowRun> Runs)
{
    /// <summary>Two speeds fix a line, and the third shows whether the runs lie on one.</summary>
    public const int MinSpeeds = 3;

    public const double MinFroudeNumber = 0.1;
    public const double MaxFroudeNumber = 0.2;

    /// <summary>A speed that was set for Fn 0.1 or 0.2 is rounded, and may miss the range by this share.</summary>
    private const double Slack = 0.01;

    /// <summary>The estimate from the main particulars is about this good, so a looser fit is no gain.</summary>
    private const double MaxStandardError = 0.05;

    /// <summary>k.</summary>
    public double FormFactor => Intercept - 1;

    public bool IsCredible => FormFactor is >= 0 and <= 1 && StandardError <= MaxStandardError;

    public static bool IsInRange(double froudeNumber) =>
        froudeNumber is >= MinFroudeNumber * (1 - Slack) and <= MaxFroudeNumber * (1 + Slack);

    /// <param name="runs">At <see cref="MinSpeeds"/> different speeds or more.</param>
    public static Prohaska Fit(IReadOnlyList<SlowRun> runs)
    {
        double[] xs = [.. runs.Select(run => run.Abscissa)];
        var (intercept, slope) = MathNet.Numerics.Fit.Line(xs, [.. runs.Select(run => run.Ordinate)]);
        var variance = runs.Sum(run => Math.Pow(run.Ordinate - intercept - slope * run.Abscissa, 2)) / (runs.Count - 2);
        var mean = xs.Average();
        var spread = xs.Sum(x => (x - mean) * (x - mean));
        return new Prohaska(intercept, slope, Math.Sqrt(variance * (1.0 / runs.Count + mean * mean / spread)), runs);
    }
}
