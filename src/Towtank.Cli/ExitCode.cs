using Towtank.Studies.Storage;

namespace Towtank.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int SomeFailed = 1;
    public const int BadInput = 2;

    /// <summary>Could not go on, as on a full disk. Nothing is lost, and the same command resumes.</summary>
    public const int Stopped = 3;

    public const int Interrupted = 130;

    /// <summary>For a command that has stopped watching a study in this state.</summary>
    public static int Of(StudyStatus status) =>
        status.State switch
        {
            StudyState.Finished => status.Failed > 0 ? SomeFailed : Done,
            StudyState.Stopped => Stopped,
            _ => Interrupted,
        };
}
