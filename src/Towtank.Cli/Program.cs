using System.CommandLine;
using System.CommandLine.Help;
using Towtank.Cli.Commands;
using Towtank.Geometry;
using Towtank.Grains;
using Towtank.Reports;
using Towtank.Studies.Storage;

namespace Towtank.Cli;

internal static class Program
{
    public static SiloSettings DefaultSilo => new() { WritePage = StudyReport.Write };

    public static RootCommand Commands(SiloSettings silo) =>
        new("Finds which tests in a towing tank are spoiled by its walls or its false bottom, and by how much.")
        {
            new RunCommand(silo),
            new PlanCommand(),
            new HullCommand(),
            new AdviseCommand(silo),
            new CorrectCommand(silo),
            new InitCommand(),
            new StatusCommand(),
            new ReportCommand(silo),
            new ExportCommand(),
            new AttachCommand(),
            new CancelCommand(),
            new SiloCommand(silo),
            new ClusterCommand(),
        };

    public static async Task<int> Run(string[] args, SiloSettings silo)
    {
        var root = Commands(silo);
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        // A file's name may start with @, which is not to be read as a list of arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0)
                throw new InputException(Usage.Complaint(parsed));
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        }
        catch (InputException error)
        {
            Messages.Error(error.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error) when (StoreFaults.Includes(error))
        {
            Messages.Error(error.Message);
            return ExitCode.Stopped;
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("TOWTANK_TRACE") is null)
        {
            Messages.Error($"unexpected {error.GetType().Name}: {error.Message} (set TOWTANK_TRACE=1 to see where)");
            return ExitCode.Stopped;
        }
    }

    private static Task<int> Main(string[] args) => Run(args, DefaultSilo);
}
