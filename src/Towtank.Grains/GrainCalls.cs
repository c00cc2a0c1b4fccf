namespace Towtank.Grains;

internal static class GrainCalls
{
    /// <summary>
    /// Whether a grain call failed because a silo went, froze or is leaving, so that a later one may succeed.
    /// </summary>
    public static bool IsLost(Exception error) =>
        error is OrleansException or TimeoutException or OperationCanceledException or ObjectDisposedException;
}
