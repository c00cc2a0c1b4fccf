using Towtank.Studies.Analysis;

namespace Towtank.Studies.Corrections;

/// <summary>A corrected value, and the uncertainty that the correction adds to it, in the same unit.</summary>
/// <param name="Uncertainty">Null where the second grid gave no sound answer.</param>
internal sealed record Corrected(double Value, double? Uncertainty)
{
    public double? UncertaintyPercent => 100 * Uncertainty / Math.Abs(Value);
}

/// <summary>What one measured run would have given without the tank. A value is null where it cannot be had.</summary>
/// <param name="State">The worst of the run's point and its open-water reference.</param>
internal sealed record RunCorrection(MeasuredRun Run, NodeState State, FormFactor FormFactor)
{
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>The solver's own Ct in the tank, with this form factor.</summary>
    public double? ComputedCt { get; init; }

    public Corrected? OpenWaterCt { get; init; }

    public Corrected? DeepWaterCt { get; init; }

    /// <summary>ΔV/V: in open water of the same depth, the model has the measured resistance at V + ΔV.</summary>
    public double? SpeedPercent { get; init; }

    public SpeedCorrection? Schuster { get; init; }

    public SpeedCorrection? Tamura { get; init; }

    /// <summary>In open water, for each that was measured and could be corrected.</summary>
    public IReadOnlyDictionary<OtherMeasurement, Corrected> Others { get; init; } =
        new Dictionary<OtherMeasurement, Corrected>();
}
