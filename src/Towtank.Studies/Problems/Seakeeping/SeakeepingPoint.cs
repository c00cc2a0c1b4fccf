using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems.Seakeeping;

internal sealed class SeakeepingPoint(
    PointSpec spec,
    PointId id,
    SeakeepingSolver solver,
    SeakeepingCase seakeeping,
    Facility facility
) : CasePoint(spec, id, solver.Name)
{
    public SeakeepingCase Case => seakeeping;

    public double EncounterFrequency => Meeting.Frequency(seakeeping.Wave.Wavenumber);

    public override string GeometryKey =>
        FormattableString.Invariant($"{Tow.Tank} {Tow.Speed} {EncounterFrequency:G6}");

    private Tow Tow => seakeeping.Tow;

    private EncounterRelation Meeting => new(Tow, seakeeping.Wave.Heading);

    public override SolveCost Estimate() => solver.Estimate(seakeeping);

    public override Row Inputs()
    {
        var frequency = EncounterFrequency;
        var gravity = Tow.Water.Gravity;
        var ownFrequency = Dispersion.Frequency(seakeeping.Wave.Wavenumber, Tow.Tank.DepthUnderShip, gravity);
        return facility
            .Cells(Tow, Spec)
            .Set(Axes.Heading.Column, Rounding.Derived(double.RadiansToDegrees(seakeeping.Wave.Heading)))
            .Set(Axes.Tau.Column, Rounding.Derived(frequency * Tow.Speed / gravity))
            .Set(Axes.OmegaE.Column, Rounding.Derived(frequency * Math.Sqrt(Tow.Hull.Length / gravity)))
            .Set(Axes.LambdaOverL.Column, Rounding.Derived(LambdaOverL(seakeeping.Wave.Wavenumber)))
            .Set(Axes.Period.Column, Rounding.Derived(2 * Math.PI / ownFrequency))
            .Set(Axes.Wavelength.Column, Rounding.Derived(2 * Math.PI / seakeeping.Wave.Wavenumber))
            .Set(SeakeepingColumns.EncounterFrequency, Rounding.Derived(frequency))
            .Set(SeakeepingColumns.WaveFrequency, Rounding.Derived(ownFrequency));
    }

    protected override Solution Compute(SolveContext context)
    {
        var result = solver.Solve(seakeeping, context);
        var remark = result.Remark;
        var shared = SharedFrequency();
        return new Solution(SeakeepingColumns.Of(result), result.Unknowns, result.Doubt)
        {
            Iterations = result.Iterations,
            Note = remark is not null && shared is not null ? $"{remark}; {shared}" : remark ?? shared,
            Details = seakeeping.WantsWavePattern ? FieldTable.Of(result.Fields) : [],
        };
    }

    private string? SharedFrequency()
    {
        string Shown(double wavenumber) => FormattableString.Invariant($"{LambdaOverL(wavenumber):G4}");
        return EncounterFrequency > 0 && Meeting.Wavenumbers(EncounterFrequency) is { Count: > 1 } waves
            ? $"waves of λ/L = {string.Join(", ", waves.Select(Shown))} share this encounter frequency, "
                + $"and this is {Shown(seakeeping.Wave.Wavenumber)}; give lambda_over_l for another"
            : null;
    }

    private double LambdaOverL(double wavenumber) => 2 * Math.PI / (wavenumber * Tow.Hull.Length);
}
