using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.Stores;

/// <summary>The real program on a file system that misbehaves, by way of a preloaded library.</summary>
[Trait(Tier.Name, Tier.Full)]
public sealed class FileSystemFaultTests : IDisposable
{
    // As NFS does past a quota: the write seemed to succeed, the flush fails, and the data is gone.
    private const string FullQuota = """
        int fsync(int descriptor) {
            struct stat file;
            fstat(descriptor, &file);
            if (access("over-quota", F_OK) != 0 || S_ISDIR(file.st_mode) != (getenv("FOLDERS_FAIL") != 0))
                return 0;
            ftruncate(descriptor, 0);
            errno = EDQUOT;
            return -1;
        }
        """;

    private const string NoLocks = "int flock(int descriptor, int operation) { errno = ENOSYS; return -1; }";

    private readonly Sandbox box = new();

    [Theory]
    [InlineData("FILES_FAIL")]
    [InlineData("FOLDERS_FAIL")]
    public async Task A_failed_flush_stops_the_run_and_no_point_that_was_counted_is_lost(string which)
    {
        await Preload(FullQuota);
        box.Variables[which] = "1";
        var points = box.WriteStudy(CheapStudy.Text(400));
        box.Set(Fault.Slow, 0.3);
        var run = box.Faulty("run", Sandbox.StudyFile, "--slots", "1");
        var counted = (await box.Until(box.Out, status => status.Done > 1, "points are done")).Done;
        var first = box.Journal("solved").Take(counted).ToList();
        File.WriteAllText(box.PathOf("over-quota"), "");
        Assert.Contains("Disk quota exceeded", (await run.Expect(3)).Error);

        File.Delete(box.PathOf("over-quota"));
        box.Clear(Fault.Slow);
        await box.Faulty("run", Sandbox.StudyFile).Expect(0);
        Assert.Equal(counted, box.Journal("solved").Count(first.Contains));
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    [Fact]
    public async Task Without_locks_a_second_run_is_refused_while_the_first_lives_and_let_in_once_it_is_killed()
    {
        await Preload(NoLocks);
        var points = box.WriteStudy(CheapStudy.Text(400));
        box.Set(Fault.Slow, 0.5);
        var first = box.Faulty("run", Sandbox.StudyFile, "--slots", "1");
        await box.Until(box.Out, status => status.Done > 0, "a point is done");
        Assert.Contains("in use by another", (await box.Towtank("run", Sandbox.StudyFile).Expect(2)).Error);
        Assert.Contains("running", (await box.Towtank("status", box.Out.Root).Expect(0)).Output);

        first.Kill();
        await box.Towtank("run", Sandbox.StudyFile).Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    [Fact]
    public async Task A_folder_that_may_not_be_written_is_named_with_the_reason_and_a_remedy()
    {
        box.WriteStudy(CheapStudy.Text(1));
        Directory.CreateDirectory(box.Out.Root);
        await box.Start("chmod", "555", box.Out.Root).Expect(0);
        string[] run = ["dotnet", Path.Combine(AppContext.BaseDirectory, "towtank.dll"), "run", Sandbox.StudyFile];
        var refused = Environment.IsPrivilegedProcess
            ? box.Start("setpriv", ["--bounding-set=-dac_override", "--inh-caps=-dac_override", .. run])
            : box.Start(run[0], run[1..]);
        Assert.Matches(
            $"cannot write .*{box.Out.Root}.*: Permission denied; .*give --out another folder",
            (await refused.Expect(3)).Error
        );
    }

    public void Dispose() => box.Dispose();

    private async Task Preload(string source)
    {
        string[] headers = ["errno.h", "stdlib.h", "sys/stat.h", "unistd.h"];
        File.WriteAllLines(box.PathOf("faults.c"), [.. headers.Select(header => $"#include <{header}>"), source]);
        await box.Start("gcc", "-shared", "-fPIC", "-o", "faults.so", "faults.c").Expect(0);
        box.Variables["LD_PRELOAD"] = box.PathOf("faults.so");
    }
}
