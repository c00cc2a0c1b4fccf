using System.Diagnostics;
using System.Globalization;
using Towtank.Cli;
using Towtank.Hydrodynamics;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;

// Most of these tests wait for a silo to be missed, which takes no processor.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>
/// What goes wrong in a <see cref="FaultyTowtank"/>, while a file of that name is in its folder of faults.
/// </summary>
internal enum Fault
{
    /// <summary>Each solve first sleeps for the seconds in the file.</summary>
    Slow,

    /// <summary>The points in the file kill their process.</summary>
    Deadly,

    /// <summary>The points in the file throw.</summary>
    Throwing,

    /// <summary>The points in the file wait until they are taken out of it.</summary>
    Held,

    /// <summary>Each solve first counts to the number in the file, ten steps a second, with checkpoints.</summary>
    Counting,

    /// <summary>Every write fails.</summary>
    FullDisk,

    /// <summary>
    /// Every fifth write of an incoming file, and every third of a part, succeeds and then reports failure.
    /// </summary>
    LyingDisk,
}

/// <summary>
/// The whole towtank program with a solver and a disk that misbehave on request. The product itself has no such
/// switches.
/// </summary>
internal static class FaultyTowtank
{
    public const string FolderVariable = "TOWTANK_TEST_FAULTS";

    /// <summary>Gets a line for each thing that happens: "solved ID", "resumed STEP" or "lied PATH".</summary>
    public const string Journal = "journal";

    private static readonly string Folder = Environment.GetEnvironmentVariable(FolderVariable);
    private static readonly Lock JournalGate = new();
    private static int incomingFiles;
    private static int parts;

    private static Task<int> Main(string[] args) =>
        Program.Run(
            args,
            Program.DefaultSilo with
            {
                Solve = Solve,
                OpenFolder = path => InterceptedStore.Folder(path, Intercept),
            }
        );

    private static string? Setting(Fault fault) =>
        new FolderStore(Folder).Read(Path.Combine(Folder, fault.ToString())) is { } bytes
            ? System.Text.Encoding.UTF8.GetString(bytes)
            : null;

    private static void Note(string line)
    {
        lock (JournalGate)
        {
            using var file = new StreamWriter(
                new FileStream(Path.Combine(Folder, $"{Journal}-{Environment.ProcessId}"), FileMode.Append)
            );
            file.WriteLine(line);
        }
    }

    private static PointResult Solve(CasePoint point, SolveContext context)
    {
        if (Setting(Fault.Deadly)?.Contains(point.Id.ToString(), StringComparison.Ordinal) == true)
        {
            Process.GetCurrentProcess().Kill();
            Thread.Sleep(Timeout.Infinite);
        }

        while (Setting(Fault.Held)?.Contains(point.Id.ToString(), StringComparison.Ordinal) == true)
            Sleep(0.1, context);
        if (Setting(Fault.Throwing)?.Contains(point.Id.ToString(), StringComparison.Ordinal) == true)
            throw new InvalidOperationException($"=the matrix is singular at {point.Spec}");
        if (Setting(Fault.Slow) is { } seconds)
            Sleep(double.Parse(seconds, CultureInfo.InvariantCulture), context);
        if (Setting(Fault.Counting) is { } steps)
            Count(int.Parse(steps, CultureInfo.InvariantCulture), context);
        var result = point.Solve(context);
        Note($"solved {point.Id}");
        return result;
    }

    private static void Sleep(double seconds, SolveContext context)
    {
        context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        context.Cancellation.ThrowIfCancellationRequested();
    }

    private static void Count(int steps, SolveContext context)
    {
        var step = context.Checkpoint.Load() is { } state ? BitConverter.ToInt32(state) : 0;
        Note($"resumed {step}");
        for (; step < steps && Setting(Fault.Counting) is not null; step++)
        {
            Sleep(0.1, context);
            context.Progress.Report((double)step / steps);
            if (context.Checkpoint.IsDue)
                context.Checkpoint.Save(BitConverter.GetBytes(step));
        }
    }

    private static void Intercept(StoreCall call, Action make)
    {
        if (call.IsWrite && Setting(Fault.FullDisk) is not null)
            throw new IOException("No space left on device");
        make();
        var holdsRows = call.IsWrite && StudyFolder.IsPartName(Path.GetFileName(call.Path));
        if (!holdsRows || Setting(Fault.LyingDisk) is null)
            return;
        var isLie =
            call.Method == nameof(IOwnership.Add)
                ? Interlocked.Increment(ref parts) % 3 == 0
                : Interlocked.Increment(ref incomingFiles) % 5 == 0;
        if (!isLie)
            return;
        Note($"lied {call.Path}");
        throw new IOException("Input/output error");
    }
}
