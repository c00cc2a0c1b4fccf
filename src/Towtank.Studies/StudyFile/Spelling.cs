namespace Towtank.Studies.StudyFile;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    private static readonly Dictionary<string, string> OtherWords = new()
    {
        ["draft"] = "draught",
        ["beam"] = "breadth",
        ["width"] = "breadth",
        ["lpp"] = "length",
        ["type"] = "kind",
        ["froude"] = "fn",
        ["fr"] = "fn",
        ["velocity"] = "speed",
        ["heading"] = "heading_deg",
        ["rho"] = "density",
        ["g"] = "gravity",
        ["cb"] = "block_coefficient",
        ["start"] = "from",
        ["stop"] = "to",
        ["end"] = "to",
    };

    /// <summary>The nearest of <paramref name="known"/>, or null where none is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Select(candidate =>
                (candidate, distance: OtherWords.GetValueOrDefault(word) == candidate ? 0 : Distance(word, candidate))
            )
            .Where(match => match.distance <= Math.Clamp(Math.Max(word.Length, match.candidate.Length) / 3, 1, 3))
            .OrderBy(match => match.distance)
            .Select(match => match.candidate)
            .FirstOrDefault();

    /// <summary>The end of a message about an unknown word: a suggestion, or else all that may be written.</summary>
    public static string Remedy(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } nearest ? $"did you mean {nearest}?" : $"use one of {string.Join(", ", known)}";

    /// <summary>How many insertions, deletions, substitutions and swaps of neighbours part two words.</summary>
    public static int Distance(string a, string b)
    {
        if (Math.Abs(a.Length - b.Length) > 3)
            return int.MaxValue;
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
