using System.Diagnostics;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>A fact that reports itself as skipped where this process may not make namespaces.</summary>
internal sealed class PrivilegedFactAttribute : FactAttribute
{
    private static readonly Lazy<bool> IsAllowed = new(() =>
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
            return false;
        using var probe = Process.Start("unshare", ["--mount", "--net", "true"]);
        probe.WaitForExit();
        return probe.ExitCode == 0;
    });

    public PrivilegedFactAttribute() => Skip = IsAllowed.Value ? null : "Making namespaces needs root on Linux.";
}
