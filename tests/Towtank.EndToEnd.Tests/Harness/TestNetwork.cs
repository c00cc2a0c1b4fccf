using System.Diagnostics;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>
/// Hosts in network namespaces of their own, joined by a bridge in one more. Nothing leads out of them, and this
/// machine's own network is not changed.
/// </summary>
internal sealed class TestNetwork(Sandbox box) : IDisposable
{
    private readonly string prefix = $"towtank-{Guid.NewGuid():N}"[..16];
    private readonly List<string> made = [];

    private string Switch => $"{prefix}-switch";

    public static string AddressOf(int host) => $"10.77.0.{host}";

    /// <summary>What comes before a command to run it on a host.</summary>
    public string[] On(int host) => ["ip", "netns", "exec", $"{prefix}-{host}"];

    public async Task Build(IEnumerable<int> hosts)
    {
        made.Add(Switch);
        await Shell($"ip netns add {Switch}; ip -n {Switch} link add name hub up type bridge");
        foreach (var host in hosts)
        {
            var name = $"{prefix}-{host}";
            made.Add(name);
            await Shell(
                $"""
                ip netns add {name}
                ip -n {Switch} link add name port{host} up master hub type veth peer name eth0 netns {name}
                ip -n {name} address add {AddressOf(host)}/24 dev eth0
                ip -n {name} link set eth0 up
                ip -n {name} link set lo up
                """
            );
        }
    }

    /// <summary>Silently drops all that passes between a host and some others, in both directions.</summary>
    public Task Cut(int host, IEnumerable<int> others)
    {
        var addresses = string.Join(", ", others.Select(AddressOf));
        return Filter(host, $"ip saddr {{ {addresses} }} drop", $"ip daddr {{ {addresses} }} drop");
    }

    /// <summary>Drops a share of the packets that reach a host, at random.</summary>
    public Task Lose(int host, int percent) =>
        Filter(host, $"iifname eth0 numgen random mod 100 < {percent} counter drop", "");

    /// <summary>Ends a host's fault, and gives its rules as they stood, with their counts of packets.</summary>
    public async Task<string> Heal(int host) =>
        (await Shell($"{string.Join(' ', On(host))} sh -c 'nft list ruleset && nft flush ruleset'")).Output;

    public void Dispose()
    {
        foreach (var name in made)
        {
            using var removal = Process.Start("ip", ["netns", "delete", name]);
            removal.WaitForExit();
        }
    }

    private Task<ChildProcess> Filter(int host, string incoming, string outgoing) =>
        Shell(
            $$"""
            {{string.Join(' ', On(host))}} nft -f - <<END
            table ip fault {
              chain incoming {
                type filter hook input priority 0
                {{incoming}}
              }
              chain outgoing {
                type filter hook output priority 0
                {{outgoing}}
              }
            }
            END
            """
        );

    private Task<ChildProcess> Shell(string script) => box.Start("sh", "-e", "-c", script).Expect(0);
}
