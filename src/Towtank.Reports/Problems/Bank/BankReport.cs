using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems.Bank;

namespace Towtank.Reports.Problems.Bank;

/// <summary>Beside a bank: where its effect is strong, the forces and the squat, and one run in detail.</summary>
internal sealed class BankReport : IProblemReport
{
    private static readonly ShownQuantity[] Means =
    [
        new(BankColumns.SwayForce, "Sway force (N)", "Mean sway force, positive to port"),
        new(BankColumns.YawMoment, "Yaw moment (N m)", "Mean yaw moment, positive bow to port"),
        new(BankColumns.SinkageFore, "Sinkage fore (mm)", "Mean sinkage at the bow, positive down", 1000),
        new(BankColumns.SinkageAft, "Sinkage aft (mm)", "Mean sinkage at the stern, positive down", 1000),
    ];

    private static readonly ShownQuantity[] Peaks =
    [
        new(BankColumns.PeakSway, "Peak sway force (N)", "The sway force furthest from zero while the bank is passed"),
        new(BankColumns.PeakYaw, "Peak yaw moment (N m)", "The yaw moment furthest from zero while the bank is passed"),
    ];

    public string Problem => "bank";

    public IEnumerable<Chapter> Chapters(StudyView view)
    {
        var comparisons = view.Study.Model.Comparisons;
        var isUniform = BankModel.CaseAt(view.Study, view.Positions[0].Spec).Waterway.IsUniform;
        return
        [
            new BankEffectChapter(view, comparisons.First(comparison => comparison.Name == BankModel.Bank)).Build(),
            QuantityChapter.Of(
                view,
                "Forces and squat",
                isUniform ? Means : [.. Peaks, .. Means],
                [BankAxes.CellsOnHull, .. BankAxes.OfMaps]
            ),
            new ErrorChapter(view, comparisons.First(comparison => comparison.Name == Comparison.Wall)).Build(),
            StrongestRun(view),
        ];
    }

    public IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details) =>
        new BankRunFigures("point-", BankModel.CaseAt(view.Study, spec), details).All();

    private static Chapter StrongestRun(StudyView view)
    {
        var sound = view.Positions.Where(position => position.Point.State == NodeState.Ok);
        if (sound.MaxBy(position => position.Point[BankColumns.Effect]) is not { } chosen)
            return new Chapter("One run", []);
        var figures = new BankRunFigures("", BankModel.CaseAt(view.Study, chosen.Spec), table =>
            view.Details(table, chosen.Point.Id)
        );
        var which = view.Positions.Count > 1 ? "the run with the strongest bank effect, " : "";
        var place = StudyView.Describe(chosen.Spec, view.Study.Axes);
        return new Chapter("One run", [.. figures.All()]) { Introduction = $"For {which}{place}." };
    }
}
