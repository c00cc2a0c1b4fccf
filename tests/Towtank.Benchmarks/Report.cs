using Towtank.Tests.Support;

namespace Towtank.Benchmarks;

/// <summary>Prints a benchmark's figures as rows of the tables in docs/performance.md.</summary>
internal static class Report
{
    public static void Row(string row, params string[] cells) =>
        Console.WriteLine(Docs.Record("performance", row, cells));

    /// <summary>Times the LU, and returns what reports a time beside it.</summary>
    public static Action<string, double> Yardstick(int unknowns, bool isComplex)
    {
        var lu = OpenBlas.LuSeconds(unknowns, isComplex);
        return (row, seconds) =>
            Row(
                row,
                $"{seconds:G3}",
                lu is null ? "OpenBLAS is not installed" : $"{lu:F2}",
                lu is null ? "none"
                    : seconds < lu ? $"1/{lu / seconds:G3}"
                    : $"{seconds / lu:G3}"
            );
    }

    public static void Memory(string run, long megabytes) => Row($"Peak memory of {run}", $"{megabytes} MB");
}
