using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Opening;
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

    public string Subject => "Beside a bank";

    public IEnumerable<string> Limits(StudyView view) =>
        [
            "The yaw moment comes out too low: by up to a factor of two against Flanders Hydraulics' tests with "
                + "the shallow-water solver, and of five with the double-body one.",
            "At H/D 1.1 and below, the sway force depends on the grid.",
            "There are no short waves, so no wave resistance and no solitons. "
                + "Nothing above Fh 0.45 has been compared with measurements.",
            "The hull has no propeller or rudder. The loads of a drift angle leave out the drag of the cross-flow.",
        ];

    public Finding Verdict(StudyView view, IReadOnlyList<Chapter> chapters) =>
        chapters.SelectMany(chapter => chapter.Findings).First();

    public TankSection SectionAt(StudyView view, PointSpec spec)
    {
        var tow = BankModel.CaseAt(view.Study, spec);
        return new TankSection(tow.Hull, tow.LateralOffset, BankRunFigures.Narrowest(tow).Points, FalseBottom: null);
    }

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
        return new Chapter("One run", [.. figures.All().Select(figure => figure.At(view.Describe(chosen.Spec)))])
        {
            Introduction = $"For {which}{place}.",
        };
    }
}
