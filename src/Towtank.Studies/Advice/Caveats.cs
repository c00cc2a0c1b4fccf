using System.Text.RegularExpressions;
using Towtank.Studies.Analysis;

namespace Towtank.Studies.Advice;

/// <summary>The doubts and warnings of the rows on which one run's answer rests, each kind said once.</summary>
internal sealed partial class Caveats
{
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
        var message = outcome.State == NodeState.Ok ? outcome.Message : $"{outcome.State.Name()}: {outcome.Message}";
        if (message is not null && kinds.Add(KindOf(message)))
            texts.Add(where.Length == 0 ? message : $"{where}, {message}");
    }

    [GeneratedRegex(@"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Number();
}
