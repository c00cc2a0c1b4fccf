using Towtank.Geometry;
using Towtank.Studies.Analysis;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.Problems.Seakeeping;
using Towtank.Studies.Problems.Steady;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies;

/// <summary>What a study's points are, which the command decides.</summary>
internal enum StudyPurpose
{
    /// <summary>Places on a map of errors.</summary>
    Sweep,

    /// <summary>Planned runs, for which the analysis seeks verdicts and remedies.</summary>
    Advice,

    /// <summary>Measured runs, which the analysis corrects.</summary>
    Corrections,
}

/// <summary>What advice and corrections ask of a study.</summary>
internal static class StudyPurposes
{
    private const int MaxRuns = 2000;

    /// <summary>Throws <see cref="InputException"/> where the study cannot serve the purpose.</summary>
    public static void Check(this StudyPurpose purpose, Section file, IProblem problem, string solver, Design design)
    {
        if (purpose == StudyPurpose.Advice && problem is not (SteadyProblem or SeakeepingProblem))
            throw file.Error(
                "problem",
                "cannot be advised on; advise takes steady and seakeeping studies, so use towtank run"
            );
        if (purpose == StudyPurpose.Corrections && problem is not SteadyProblem)
            throw file.Error(
                "problem",
                "cannot be corrected; correct takes steady studies, and advise gives factors for tests in waves"
            );
        if (purpose == StudyPurpose.Corrections && solver == SteadySolver.ThinShip.Name)
            throw file.Error(
                "solver",
                "gives no total resistance, sinkage or trim to correct with; use the panel solver"
            );
        if (purpose != StudyPurpose.Sweep && design.Count > MaxRuns)
        {
            var answer = purpose == StudyPurpose.Advice ? "advice" : "corrections";
            var fault = FormattableString.Invariant($"{design.Count:N0} runs are past the limit of {MaxRuns:N0}");
            throw new InputException($"{design.PlaceOf(MaxRuns)}: {fault} for {answer}; split the list");
        }
    }

    /// <param name="limitPercent">The acceptable error, where it was given in place of the study file's.</param>
    public static AnalysisSettings Adjust(this StudyPurpose purpose, AnalysisSettings analysis, double? limitPercent) =>
        purpose switch
        {
            StudyPurpose.Advice => analysis with
            {
                ThresholdPercent = Checked(limitPercent) ?? analysis.ThresholdPercent,
                OpenWater = analysis.OpenWater ?? true,
            },
            StudyPurpose.Corrections => analysis with { OpenWater = true },
            _ => analysis,
        };

    private static double? Checked(double? limitPercent) =>
        limitPercent is null or (>= VerdictRule.MinLimitPercent and <= VerdictRule.MaxLimitPercent)
            ? limitPercent
            : throw new InputException(
                $"the limit of {PointSpec.Show(limitPercent.Value)} % must be between "
                    + $"{PointSpec.Show(VerdictRule.MinLimitPercent)} and {PointSpec.Show(VerdictRule.MaxLimitPercent)}"
            );
}
