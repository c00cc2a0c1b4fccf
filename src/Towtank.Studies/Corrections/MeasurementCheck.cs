using Towtank.Geometry;
using Towtank.Studies.Plans;
using Towtank.Studies.Problems.Steady;
using static System.FormattableString;

namespace Towtank.Studies.Corrections;

/// <summary>Checks a sheet's measurements before anything is solved.</summary>
internal static class MeasurementCheck
{
    /// <summary>No ship model has a larger Ct, so such a number has been multiplied by a thousand.</summary>
    private const double MaxCt = 0.1;

    /// <summary>A tank's wetted area may differ from ours by this share, as by a rudder, and its Ct with it.</summary>
    private const double MaxDisagreement = 0.04;

    /// <summary>Throws <see cref="InputException"/> at the first fault.</summary>
    public static void Run(Study study)
    {
        var design = study.Design;
        var indices = Enumerable.Range(0, design.Count);
        if (
            !indices.Any(index =>
                MeasuredColumns.All.Any(column => design.MeasuredOf(index)?.Number(column) is not null)
            )
        )
        {
            throw new InputException(
                $"{design.PlaceOf(0)}: there is nothing to correct; list the runs under points, with a column "
                    + "such as Resistance (N), Ct, Sinkage (mm) or Trim (deg)"
            );
        }

        foreach (var index in indices)
        {
            if (Fault(study, index) is { } fault)
                throw new InputException($"{design.PlaceOf(index)}: {fault}");
        }
    }

    private static string? Fault(Study study, int index)
    {
        var measured = study.Design.MeasuredOf(index);
        var resistance = measured?.Number(MeasuredColumns.Resistance);
        var ct = measured?.Number(MeasuredColumns.Ct);
        var steady = ((SteadyPoint)study.Resolve(study.Design[index])).Case;
        if ((resistance <= 0 ? resistance : ct) is <= 0 and var negative)
            return Invariant(
                $"a resistance of {negative:G4} is not a drag; give it positive astern, or leave the cell empty"
            );
        if (ct > MaxCt)
            return Invariant(
                $"Ct = {ct:G4} is too large for a ship; if it is multiplied by 1000, head the column Ct × 1000"
            );
        if ((resistance ?? ct) is not null && steady.SquatOnly)
            return "the resistance cannot be corrected without the waves; remove waves = false from [steady]";
        if (
            (measured?.Number(MeasuredColumns.SinkageFore) is null)
            != (measured?.Number(MeasuredColumns.SinkageAft) is null)
        )
            return "the sinkage is given at one end only; give both ends, or the sinkage amidships and the trim";

        var implied = resistance / steady.Tow.ReferenceForce;
        return ct / implied is < 1 - MaxDisagreement or > 1 + MaxDisagreement
            ? Invariant(
                $"Ct = {ct:G4} disagrees with the resistance of {resistance:G4} N, which makes it {implied:G4} "
            )
                + Invariant($"on a wetted area of {steady.Tow.Hull.Hydrostatics.WettedArea:G4} m²; ")
                + "correct one of the two, or list it in ignore_columns"
            : null;
    }
}
