namespace Towtank.Tests.Support;

/// <summary>Study files whose points take about a millisecond, for tests of everything but the solvers.</summary>
internal static class CheapStudy
{
    /// <summary>A thin ship at so many speeds in a tank. A study with more speeds includes one with fewer.</summary>
    public static string Text(int speeds, string name = "cheap", double breadth = 0.3) =>
        $$"""
            name = "{{name}}"
            problem = "steady"
            solver = "thin-ship"

            [hull]
            kind = "wigley"
            length = 3.0
            breadth = {{breadth}}
            draught = 0.1875

            [tank]
            breadth = 6.0
            depth = 3.0

            [analysis]
            open_water = false

            [sweep]
            fn = [{{string.Join(", ", Enumerable.Range(0, speeds).Select(i => $"{0.3 + i * 1e-5:0.00000}"))}}]
            """;
}
