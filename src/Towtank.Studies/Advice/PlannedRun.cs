using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Steady;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.Verdicts;
using static System.FormattableString;

namespace Towtank.Studies.Advice;

/// <summary>A run of the plan: its regime, and the ways in which it could be changed.</summary>
internal sealed class PlannedRun
{
    // The range of Fh that Li, Yuan and Delefortrie single out as near-critical.
    private const double NearCriticalFrom = 0.8;
    private const double NearCriticalTo = 1.2;

    // A speed further from the run's than these shares of it is another test altogether.
    private const double MinShareOfSpeed = 0.4;
    private const double MaxShareOfSpeed = 1.5;

    /// <summary>In waves the search goes at least this far, so that a run at rest has one too.</summary>
    private const double FnReachedInWaves = 0.4;

    private const double FnStride = 0.05;
    private const double MinScale = 0.2;
    private const double MaxScale = 2;

    private readonly Study study;

    /// <summary>The run in H/D, Bd/Bt, d/L, Fn and λ/L, which keep their meaning when one thing is changed.</summary>
    private readonly PointSpec similar;

    public PlannedRun(Study study, string label, Position position)
    {
        this.study = study;
        Label = label;
        Position = position;
        var facility = study.FacilityAt(position.Spec);
        var converted = facility.Convert(position.Spec);
        Tow = facility.TowAt(converted);
        Depth = facility.DepthMeant(converted);
        FalseBottomShare =
            converted[Axes.HOverD] is { } ratio
            && double.IsFinite(ratio)
            && converted[Axes.BdOverBt] is < 1 and var share
                ? share
                : null;
        similar = Without(converted, Axes.OfSpeed).With(Axes.Fn, Rounding.Derived(Tow.FroudeNumber));
        if (study.Resolve(position.Spec) is SeakeepingPoint inWaves)
        {
            EncounterFrequency = inWaves.EncounterFrequency;
            var wavelength = inWaves.Inputs().Number(Axes.LambdaOverL.Column)!.Value;
            similar = Without(similar, Axes.OfFrequency).With(Axes.LambdaOverL, wavelength);
        }

        Steps = [.. new[] { FalseBottomSteps(converted), SpeedSteps(), ScaleSteps() }.OfType<RemedySteps>()];
    }

    public string Label { get; }

    public Position Position { get; }

    public Tow Tow { get; }

    /// <summary>The depth that the run represents, in metres.</summary>
    public double Depth { get; }

    /// <summary>Bd/Bt; null where the run has a full bottom.</summary>
    public double? FalseBottomShare { get; }

    /// <summary>Null in calm water.</summary>
    public double? EncounterFrequency { get; }

    public IReadOnlyList<RemedySteps> Steps { get; }

    public double DepthFroudeNumber => Tow.Speed / Math.Sqrt(Tow.Water.Gravity * Depth);

    public bool IsNearCriticalSpeed => DepthFroudeNumber is > NearCriticalFrom and < NearCriticalTo;

    public bool IsNearResonance => EncounterFrequency is { } frequency && FarField.IsNearResonance(Tow, frequency);

    /// <summary>Whether a reference that the variable leaves unchanged already rules out a clean run.</summary>
    public bool IsBeyond(RemedyVariable variable) =>
        variable switch
        {
            RemedyVariable.FalseBottom => study.Rule.Judge(study.Rule.OverFullBottom(Position)).Verdict
                != Verdict.Clean,
            RemedyVariable.Scale => similar.Has(Axes.HOverD)
                && study.Rule.Wall is { } wall
                && Position.Reference(wall) is { } openWater
                && (openWater.State != NodeState.Ok || openWater.Flag(SteadyColumns.Grounds)),
            _ => false,
        };

    private static PointSpec Without(PointSpec spec, IEnumerable<Axis> axes) =>
        axes.Aggregate(spec, (rest, axis) => rest.Without(axis));

    private RemedySteps? FalseBottomSteps(PointSpec converted)
    {
        if (FalseBottomShare is not { } planned || !Tow.Tank.HasWalls)
            return null;
        double Breadth(double share) => share * Tow.Tank.Breadth;
        return new RemedySteps(RemedyVariable.FalseBottom, planned, Safest: 1, Step: 0.01)
        {
            Boldest = Math.Min(planned, Tow.Hull.Breadth / Tow.Tank.Breadth),
            Stride = 0.2,
            Exponent = -2,
            Apply = share => converted.With(Axes.BdOverBt, share),
            Size = Breadth,
            Describe = share => Invariant($"false bottom {Breadth(share):0.##} m wide (Bd/Bt {share:0.###})"),
        };
    }

    private RemedySteps SpeedSteps()
    {
        var fn = similar[Axes.Fn]!.Value;
        var slowest = Math.Min(fn, FnStride * Math.Max(1, Math.Floor(MinShareOfSpeed * fn / FnStride)));
        var fastest = Math.Max(FnReachedInWaves, MaxShareOfSpeed * fn);
        var isCalm = EncounterFrequency is null;
        double Speed(double other) => other * Math.Sqrt(Tow.Water.Gravity * Tow.Hull.Length);
        return new RemedySteps(RemedyVariable.Speed, fn, isCalm ? slowest : fastest, Step: isCalm ? 0.005 : 0.01)
        {
            Stride = FnStride,
            Apply = other => similar.With(Axes.Fn, other),
            Size = Speed,
            Describe = other => Invariant($"speed {Speed(other):0.00} m/s (Fn {other})"),
        };
    }

    // The model's size does not matter in open water, nor mend a false bottom that has no breadth.
    private RemedySteps? ScaleSteps()
    {
        if (!Tow.Tank.HasWalls || FalseBottomShare == 0)
            return null;
        double Length(double scale) => scale * Tow.Hull.Length;
        return new RemedySteps(RemedyVariable.Scale, Planned: 1, MinScale, Step: 0.02)
        {
            Boldest = MaxScale,
            Stride = 0.2,

            // Blockage goes as the midship section.
            Exponent = 2,
            Apply = AtScale,
            Size = Length,
            Describe = scale => Invariant($"model {Length(scale):0.##} m long (× {scale}{FrictionWarning(scale)})"),
        };
    }

    // The model keeps its place in the tank, which is solved as larger by 1/scale.
    private PointSpec AtScale(double scale) =>
        similar[Axes.YOffset] is { } offset
            ? similar.With(Axes.YOffset, Rounding.Input(offset / scale)).With(Variants.Scale, scale)
            : similar.With(Variants.Scale, scale);

    private string FrictionWarning(double scale)
    {
        var reynoldsNumber = ViscousResistance.ReynoldsNumber(Tow) * Math.Pow(scale, ScaledModel.ReynoldsExponent);
        return EncounterFrequency is null && scale < 1 && reynoldsNumber < ViscousResistance.MinTurbulentReynoldsNumber
            ? Invariant($"; Re is only {reynoldsNumber:0.0e0}")
            : "";
    }
}
