using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Studies.Corrections;

/// <summary>
/// Corrects a sheet of measured runs, and proposes the points that this needs beyond their references.
/// </summary>
internal sealed class SheetCorrector : ReplayedSlice<IReadOnlyList<RunCorrection>>
{
    private readonly List<MeasuredRun> runs;

    public SheetCorrector(Study study, IReadOnlyList<Position> measured)
        : base(measured) => runs = [.. measured.Select((run, index) => new MeasuredRun(study, index, run))];

    protected override IReadOnlyList<RunCorrection> Replay()
    {
        static (string, double?) HullOf(MeasuredRun run) => (run.Tow.Hull.Identity, run.Facility.FormFactor);
        var formFactors = runs.GroupBy(HullOf).ToDictionary(same => same.Key, same => FormFactor.Of([.. same]));
        return runs.ConvertAll(run => new RunCorrector(run, formFactors[HullOf(run)], PointAt).Correct());
    }

    private Outcome? PointAt(PointSpec spec) => Solved(spec)?.Point;
}
