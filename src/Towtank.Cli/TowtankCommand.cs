using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Towtank.Cli;

/// <summary>A command of <c>towtank</c>. Each has at least one example, which its help shows.</summary>
internal abstract class TowtankCommand(string name, string description, string example, params string[] more)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = [example, .. more];
}

internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as TowtankCommand)?.Examples
            ?? command.Subcommands.OfType<TowtankCommand>().Select(each => each.Examples[0]);
        parseResult.InvocationConfiguration.Output.WriteLine(
            string.Join($"{Environment.NewLine}  ", ["Examples:", .. examples])
        );
        return ExitCode.Done;
    }
}
