using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests.Platforms;

/// <summary>A real Slurm of one node, in a network namespace that has only loopback.</summary>
[Trait(Tier.Name, Tier.Long)]
public sealed class SlurmTest : IDisposable
{
    private readonly Sandbox box = new();

    [PrivilegedFact]
    public async Task The_Slurm_script_runs_a_study()
    {
        var points = box.WriteStudy(CheapStudy.Text(30));
        File.WriteAllText(box.PathOf("slurm.conf"), Configuration());
        File.WriteAllText(
            box.PathOf("towtank"),
            $"#!/bin/sh\nexec dotnet '{AppContext.BaseDirectory}towtank.dll' \"$@\""
        );
        box.Variables["SLURM_CONF"] = box.PathOf("slurm.conf");
        box.Variables["HOME"] = box.Root;
        box.Variables["TOWTANK_CLUSTER_SCRIPTS"] = Path.Combine(Repository.Root, "cluster");
        box.Variables["TOWTANK_HEAD"] = "localhost";
        box.Variables["TOWTANK_LISTEN"] = "127.0.0.1";

        // Slurm resolves no name unless some interface has an address other than 127.0.0.1.
        const string Script = """
            ip link set lo up
            ip address add 10.77.0.1/32 dev lo
            mkdir out state spool
            chmod +x towtank
            export PATH=$PWD:$PATH
            mungekey --keyfile munge.key
            munged --foreground --force --key-file munge.key --socket $PWD/munge.socket \
              --pid-file munge.pid --seed-file seed &
            until [ -S munge.socket ]; do sleep 0.2; done
            slurmctld -D &
            slurmd -D -N node &
            until sinfo --noheader --states idle | grep -q node; do sleep 1; done
            sbatch --wait --output job.log "$TOWTANK_CLUSTER_SCRIPTS/towtank.sbatch" study.toml out ||
              { cat job.log; exit 1; }
            """;
        // The shell is the first process of its own namespace, so the daemons end with it.
        await box.Start("unshare", "--net", "--pid", "--fork", "--mount-proc", "sh", "-e", "-c", Script).Expect(0);
        Assert.Contains("has joined cluster job-1", File.ReadAllText(box.PathOf("job.log")));
        Sandbox.AssertUndisturbed(box.Out, points);
    }

    public void Dispose() => box.Dispose();

    private string Configuration() =>
        $"""
            ClusterName=test
            SlurmctldHost=localhost
            AuthInfo=socket={box.PathOf("munge.socket")}
            SlurmUser=root
            StateSaveLocation={box.PathOf("state")}
            SlurmdSpoolDir={box.PathOf("spool")}
            SlurmctldPidFile={box.PathOf("slurmctld.pid")}
            SlurmdPidFile={box.PathOf("slurmd.pid")}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            ReturnToService=2
            NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=1
            PartitionName=all Nodes=node Default=YES
            """;
}
