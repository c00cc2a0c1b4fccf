using Towtank.Reports;
using Towtank.Studies.Analysis;
using Towtank.Studies.Storage;
using static Towtank.Cli.Messages;

namespace Towtank.Cli;

/// <summary>A study's status in words.</summary>
internal static class StatusText
{
    public static string Progress(StudyStatus status)
    {
        if (status.Total == 0)
            return "starting";
        var underWay = status
            .Silos.SelectMany(silo => silo.Running)
            .Select(point => point.Progress)
            .DefaultIfEmpty()
            .Max();
        string?[] parts =
        [
            $"{status.Done:N0}/{NumberText.Count(status.Total, "point")}",
            status.Failed > 0 ? $"{status.Failed:N0} failed" : null,
            underWay > 0 && status.ElapsedSeconds > 5 * (status.Done - status.Reused + 1)
                ? $"the next is {underWay:P0} solved"
                : null,
            status.Pending == 0 ? "analysing"
            : status.SecondsLeft is { } left ? $"{Duration(left)} left"
            : null,
            status.Silos.Count(silo => silo.Refusal is null) is > 1 and var silos ? $"{silos} silos" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    public static string Counts(StudyStatus status) =>
        $"{status.Done:N0} of {NumberText.Count(status.Total, "point")} "
        + $"({status.Ok:N0} ok, {status.Unresolved:N0} unresolved, {status.Failed:N0} failed)";

    public static IEnumerable<string> Failures(StudyStatus status) =>
        status.Failures.Select(group => $"  {group.Count:N0} failed: {group.Cause}");

    /// <summary>What a command says when it stops watching a study.</summary>
    public static IEnumerable<string> Closing(StudyStatus status, StudyFolder folder)
    {
        var path = Typed(folder.Root);
        var counts = status.Total > 0 ? $" at {Counts(status)}" : "";
        var resume =
            $"Finished points are kept: run the same command to go on, or `towtank report {path}` to see them.";
        return status.State switch
        {
            StudyState.Finished => Finished(status, folder),
            StudyState.Running when status.Silos.Count == 0 && status.Message is not null =>
            [
                $"Detached{counts}. No silo is working on the study. It goes on when one joins the cluster, "
                    + $"unless `towtank cancel {path}` stops it.",
            ],
            StudyState.Running =>
            [
                $"Detached{counts}. The study goes on: `towtank attach {path}` watches it, "
                    + $"and `towtank cancel {path}` stops it.",
            ],
            StudyState.Cancelled when status.Message is { } reason => [$"Stopped: {reason}, and nothing is running."],
            StudyState.Cancelled => [$"Stopped{counts}.", resume],
            _ when status.Total == 0 => [$"error: {status.Name} did not start: {status.Message}"],
            _ => [$"error: {status.Name} stopped{counts}: {status.Message ?? "its process ended"}", resume],
        };
    }

    private static IEnumerable<string> Finished(StudyStatus status, StudyFolder folder)
    {
        yield return $"{status.Name}: {Counts(status)}";
        if (status.RunId is not null)
            yield return $"  {status.Done - status.Reused:N0} solved and {status.Reused:N0} reused in "
                + $"{Duration(status.ElapsedSeconds)}";
        foreach (var line in Failures(status))
            yield return line;
        if (status.Failed > 0)
            yield return "  --retry-failed solves the failed points again";
        if (status.Unresolved > 0)
            yield return "  an unresolved point cannot be trusted; the page marks it, and its message column says why";
        if (status.Stale > 0)
            yield return $"  {NumberText.Count(status.Stale, "point")} that the study no longer asks for kept "
                + $"in {Short(folder.Stale)}";
        yield return $"Table:   {Short(folder.AnalysisFile(ErrorTable.PositionsName))}";
        yield return $"Results: {Short(StorePath.Join(folder.Results, "*.parquet"))}";
        yield return $"Page:    {Short(folder.Page)}";
    }
}
