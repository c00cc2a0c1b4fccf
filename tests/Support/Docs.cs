namespace Towtank.Tests.Support;

/// <summary>
/// The manual's tables and figures come from the tests and benchmarks that measure them. They are rewritten only where
/// TOWTANK_DOCS is set, as <c>docs/regenerate</c> sets it.
/// </summary>
internal static class Docs
{
    private static readonly Lock Gate = new();

    public static bool AreRewritten => Environment.GetEnvironmentVariable("TOWTANK_DOCS") is { Length: > 0 };

    /// <summary>
    /// Fills the last cells of the one table row on a page that starts with <paramref name="row"/>, and returns the
    /// row.
    /// </summary>
    public static string Record(string page, string row, params string[] cells)
    {
        var path = Path.Combine(Repository.Root, "docs", $"{page}.md");
        lock (Gate)
        {
            var lines = File.ReadAllLines(path);
            if (
                lines.Index().Where(line => line.Item.StartsWith($"| {row} |", StringComparison.Ordinal)).ToList()
                is not [var (at, old)]
            )
                throw new InvalidOperationException(
                    $"docs/{page}.md must have exactly one row that starts '| {row} |'."
                );
            lines[at] =
                $"{string.Join('|', old.Split('|').SkipLast(cells.Length + 1))}| "
                + $"{string.Join(" | ", cells).Replace('-', '−')} |";
            if (AreRewritten)
                File.WriteAllText(path, string.Join('\n', lines) + '\n');
            return lines[at];
        }
    }

    public static void SaveFigure(string name, string svg)
    {
        if (AreRewritten)
            File.WriteAllText(Path.Combine(Repository.Root, "docs", "figures", $"{name}.svg"), svg);
    }
}
