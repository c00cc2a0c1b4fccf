using System.CommandLine;
using Towtank.Grains;

namespace Towtank.Cli;

/// <summary>How much of this machine a silo may use, be it a cluster's or that of a run on one machine.</summary>
internal sealed class SiloOptions
{
    private readonly Option<int?> slots = Usage.Number(
        "--slots",
        "Points to solve at once [default: one for each core]",
        1,
        4096
    );
    private readonly Option<double?> memory = Usage.Number(
        "--memory-gb",
        "Memory for solving [default: 80 % of the machine's]",
        0.1,
        1e5
    );
    private readonly Option<bool> verbose = new("--verbose") { Description = "Show Orleans' own warnings" };

    public SiloOptions(Command command)
    {
        command.Add(slots);
        command.Add(memory);
        command.Add(verbose);
    }

    public bool LimitsAreGiven(ParseResult parsed) =>
        parsed.GetValue(slots) is not null || parsed.GetValue(memory) is not null;

    public SiloSettings Read(ParseResult parsed, SiloSettings defaults) =>
        defaults with
        {
            Slots = parsed.GetValue(slots) ?? defaults.Slots,
            MemoryBytes = (long?)(parsed.GetValue(memory) * 1e9) ?? defaults.MemoryBytes,
            Verbose = parsed.GetValue(verbose),
        };
}
