using System.Text.RegularExpressions;
using Towtank.Studies.Analysis;
using Towtank.Studies.Problems.Steady;

namespace Towtank.Studies.Advice;

/// <summary>The doubts and warnings of the rows on which one run's answer rests, each kind said once.</summary>
internal sealed partial class Caveats
{
    /// <summary>Linear theory can fall short of a measured squat by a quarter.</summary>
    private const double MaxShareOfClearance = 0.75;

    private readonly List<string> texts = [];
    private readonly HashSet<string> kinds = [];

    public IReadOnlyList<string> Texts => texts;

    /// <summary>Equal for texts that differ only in their numbers.</summary>
    public static string KindOf(string text) => Number().Replace(text, "#");

    /// <summary>Those of a run's own row and of its references.</summary>
    public static Caveats Of(Study study, Position run)
    {
        var caveats = new Caveats();
        caveats.AddRow(run.Point, "");
        foreach (var comparison in study.Model.Comparisons)
            caveats.AddRow(
                run.Reference(comparison),
                comparison.Name == Comparison.Wall ? "in open water" : "over a full bottom"
            );
        caveats.AddIfNearBottom(study, run);
        return caveats;
    }

    public void Add(string text)
    {
        if (kinds.Add(KindOf(text)))
            texts.Add(text);
    }

    /// <param name="where">Tells a reference from the run itself, for which it is empty.</param>
    public void AddRow(Outcome? outcome, string where)
    {
        if (outcome is null || outcome.State == NodeState.Pending)
            return;
        IEnumerable<string> remarks =
            outcome.State == NodeState.Ok
                ? RemarksIn(outcome.Message ?? "")
                : [$"{outcome.State.Name()}: {outcome.Message}"];
        foreach (var remark in remarks.Where(remark => kinds.Add(KindOf(remark))))
            texts.Add(where.Length == 0 ? remark : $"{where}, {remark}");
    }

    // A message is a list of remarks. A remedy, such as "; give lambda_over_l", belongs to the remark before it.
    private static IEnumerable<string> RemarksIn(string message) =>
        RemarkEnd().Split(message).Where(remark => remark != "");

    private void AddIfNearBottom(Study study, Position run)
    {
        var point = run.Point;
        if (
            point.State != NodeState.Ok
            || point.Flag(SteadyColumns.Grounds)
            || point[SteadyColumns.Sinkage] is not { } sinkage
        )
            return;
        var tow = study.FacilityAt(run.Spec).TowAt(run.Spec);
        var squat = sinkage + Math.Abs(point[SteadyColumns.Trim] ?? 0) * tow.Hull.Length / 2;
        if (squat > MaxShareOfClearance * (tow.Tank.DepthUnderShip - tow.Hull.Draught))
            Add("the squat takes most of the clearance under the keel, so a real model may touch the bottom");
    }

    [GeneratedRegex("; (?!(?:give|set|use|raise|hold|try|remove) )")]
    private static partial Regex RemarkEnd();

    [GeneratedRegex(@"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Number();
}
