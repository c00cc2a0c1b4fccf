using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Towtank.EndToEnd.Tests.Harness;

internal enum Signal
{
    Interrupt = 2,
    Kill = 9,
    Terminate = 15,
    Continue = 18,
    Stop = 19,
}

/// <summary>A process that a test has started, with all that it has printed so far.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public ChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.RedirectStandardInput = true;
        Command = string.Join(' ', start.ArgumentList.Prepend(start.FileName));
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Command { get; }

    public string Output => Read(output);

    public string Error => Read(error);

    public bool HasExited => process.HasExited;

    public async Task<int> Exit(TimeSpan? patience = null)
    {
        await process
            .WaitForExitAsync()
            .WaitAsync(patience ?? Sandbox.Patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(HasExited, $"Still running: {this}");
        return process.ExitCode;
    }

    /// <summary>Waits for this exit code, and for no stack trace.</summary>
    public async Task<ChildProcess> Expect(int exitCode, TimeSpan? patience = null)
    {
        var actual = await Exit(patience);
        Assert.True(actual == exitCode, $"Exit code {actual}, not {exitCode}: {this}");
        Assert.DoesNotContain("   at ", Error);
        return this;
    }

    public void Send(Signal signal) =>
        Assert.True(!HasExited && SendSignal(process.Id, (int)signal) == 0, $"Has ended: {this}");

    public void EndInput() => process.StandardInput.Close();

    /// <summary>As <c>kill -9</c>.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public override string ToString() => $"{Command}\n{Output}{Error}";

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
            text.Append(line is null ? "" : line + "\n");
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int processId, int signal);
}
