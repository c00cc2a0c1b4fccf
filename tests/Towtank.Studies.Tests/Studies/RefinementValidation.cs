using Towtank.Studies.Analysis;
using Xunit.Abstractions;

namespace Towtank.Studies.Tests.Studies;

[Trait(Tier.Name, Tier.Long)]
public sealed class RefinementValidation(ITestOutputHelper output) : IDisposable
{
    private const string Spheroid = """
        problem = "seakeeping"
        hull = { kind = "spheroid", length = 2.0, breadth = 0.4 }
        output = { fields = false }
        [sweep]
        fn = 0.2
        d_over_l = 1.0

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Refinement_finds_a_critical_line_with_a_quarter_of_the_uniform_grid()
    {
        var adaptive = Scratch.Run(
            scratch.Load(Spheroid + "tau = [0.29, 0.36, 0.46, 0.58, 0.72, 0.9]\n[refine]\ntolerance = 0.02")
        );
        var found = adaptive.CriticalLines[0].Points[0];

        // The coarsest even grid over that range which holds the crossing to 2 %, had one known where it is.
        var count = (int)Math.Ceiling((0.9 - 0.29) / (0.02 * found.Tau.Value)) + 1;
        var uniform = Scratch.Run(scratch.Load(Spheroid + $"tau = {{ from = 0.29, to = 0.9, count = {count} }}"));
        var exact = uniform.CriticalLines[0].Points[0];

        output.WriteLine(Docs.Record("validation", "With `[refine]`", $"{found.Tau:F3}", $"{adaptive.PointCount}"));
        output.WriteLine(Docs.Record("validation", "An even grid", $"{exact.Tau:F3}", $"{uniform.PointCount}"));
        Assert.Equal((Crossing.Found, Crossing.Found), (found.Crossing, exact.Crossing));
        Assert.Equal(1, found.Tau.Value / exact.Tau.Value, 0.02);
        Assert.InRange(adaptive.PointCount, 1, uniform.PointCount / 4);
    }
}
