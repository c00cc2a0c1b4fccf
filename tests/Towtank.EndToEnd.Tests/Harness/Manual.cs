using System.Text.RegularExpressions;

namespace Towtank.EndToEnd.Tests.Harness;

internal static class Manual
{
    /// <summary>The code blocks in one language on a page under <c>docs/</c>.</summary>
    public static List<string> Examples(string page, string language) =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(Path.Combine(Repository.Root, "docs", page)),
                    $"```{language}\n(.*?)```",
                    RegexOptions.Singleline
                )
                .Select(block => block.Groups[1].Value),
        ];
}
