using System.CommandLine;

namespace Towtank.Cli;

/// <summary>Arguments that several commands take, and what is said when they are wrong.</summary>
internal static class Usage
{
    public static Argument<string> StudyFile() =>
        NotEmpty(new Argument<string>("STUDY.toml") { Description = "The study file" });

    public static Argument<string> Folder() =>
        NotEmpty(new Argument<string>("DIR") { Description = "The study's folder, or s3://BUCKET/PREFIX" });

    /// <summary>An option that refuses numbers out of range.</summary>
    public static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, IComparable<T>, IParsable<T> =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                if (
                    T.TryParse(result.Tokens[0].Value, null, out var value)
                    && value.CompareTo(least) >= 0
                    && value.CompareTo(most) <= 0
                )
                    return value;
                result.AddError(
                    $"{name} {result.Tokens[0].Value} is not a {(value is int ? "whole " : "")}number from "
                        + $"{least} to {most}"
                );
                return null;
            },
        };

    public static string Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var errors = parsed.Errors.Select(error => error.Message.TrimEnd('.'));
        if (command is TowtankCommand known)
            return $"{string.Join("; ", errors)}\n  example: {known.Examples[0]}\n  see `towtank {known.Name} --help`";
        var fault = parsed.UnmatchedTokens is [var word, ..] ? $"there is no command {word}" : errors.First();
        return $"{fault}; choose from {string.Join(", ", command.Subcommands.Select(each => each.Name))}";
    }

    private static Argument<string> NotEmpty(Argument<string> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError($"{argument.Name} is empty");
        });
        return argument;
    }
}
