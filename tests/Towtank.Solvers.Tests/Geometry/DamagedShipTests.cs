using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Geometry.Import;
using Towtank.Numerics;
using Xunit.Abstractions;

namespace Towtank.Solvers.Tests.Geometry;

/// <summary>
/// Generated ships, whole or half, are given decks, lose up to 3 % of their faces, and are turned to any axes and
/// units. Each must come back the right way round and within 1 % of its volume, or be refused with the key that
/// settles it.
/// </summary>
public class DamagedShipTests(ITestOutputHelper output)
{
    private static readonly Point3[] Directions = [.. UnitVectors.All, .. UnitVectors.All.Select(axis => -axis)];

    [Fact]
    public void No_ship_is_silently_misread() => Check(firstSeed: 0, count: 20);

    [Fact]
    [Trait(Tier.Name, Tier.Full)]
    public void None_of_a_hundred_ships_is_silently_misread() => Check(firstSeed: 100, count: 100);

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void None_of_a_thousand_ships_is_silently_misread() => Check(firstSeed: 1000, count: 1000);

    private static (HullFile File, ImportOptions Given, ImportOptions Truth) Damage(GeneratedShip ship, Random random)
    {
        List<Triangle> facets = [.. ship.Port, .. ship.Decks()];
        if (random.Next(3) > 0)
            facets.AddRange(facets.Moved(p => p with { Y = -p.Y }).Select(facet => facet.Reversed));
        var missing = Math.Min(0.03, 0.04 * random.NextDouble());
        var kept = facets.OrderBy(_ => random.Next()).Skip((int)(missing * facets.Count));

        var bow = Directions[random.Next(Directions.Length)];
        var up = Directions.Where(axis => axis.Dot(bow) == 0).ElementAt(random.Next(4));
        var unit = LengthUnit.All[random.Next(LengthUnit.All.Count)];
        Point3[] origins = [default, new(ship.Length / 2, 0, ship.Waterline), new(-1, -ship.Length / 3, -2)];
        var origin = origins[random.Next(origins.Length)];
        var turned = kept.Select(facet =>
            facet.Moved(p => p - origin).Moved(p => (p.X * bow + p.Y * up.Cross(bow) + p.Z * up) / unit.Metres)
        );

        // Nothing in an STL file tells its unit, unless it is metres or millimetres.
        var given = new ImportOptions
        {
            Draught = origin == origins[1] ? null : ship.Waterline - ship.Keel,
            Units = unit == LengthUnit.Metre || unit == LengthUnit.Millimetre ? null : unit,
        };
        var file = HullFile.Read(SampleFiles.BinaryStl([.. turned]), "ship.stl");
        return (file, given, given with { Bow = bow, Up = up });
    }

    /// <summary>Imports a ship as a user would who answers each question with the key that it names.</summary>
    private static (Body Body, ImportedShip Ship) Answer(
        HullFile file,
        ImportOptions given,
        ImportOptions truth,
        List<string> asked
    )
    {
        var body = file.Afloat(given);
        try
        {
            return (body, ImportedShip.From(body, null));
        }
        catch (InputException refusal)
            when (Regex.Match(refusal.Message, "; set (up|bow), to") is { Success: true } key)
        {
            asked.Add(key.Groups[1].Value);
            var answered = asked[^1] == "up" ? given with { Up = truth.Up } : given with { Bow = truth.Bow };
            Assert.NotEqual(given, answered);
            return Answer(file, answered, truth, asked);
        }
    }

    private void Check(int firstSeed, int count)
    {
        List<string> asked = [];
        List<string> faults = [];
        var worst = 0.0;
        var warned = 0;
        for (var seed = firstSeed; seed < firstSeed + count; seed++)
        {
            var random = new Random(seed);
            var generated = new GeneratedShip(random);
            var (file, given, truth) = Damage(generated, random);
            var failure = Record.Exception(() =>
            {
                var (body, ship) = Answer(file, given, truth, asked);
                var (volume, centre) = generated.Buoyancy();
                var error = Math.Max(
                    Math.Abs(ship.Hull.Hydrostatics.Volume / volume - 1),
                    Math.Abs(body.Displacement.Volume / volume - 1)
                );
                worst = Math.Max(worst, error);
                warned += Math.Min(1, ship.Warnings.Count);
                var said = string.Join(' ', body.Notes.Concat(body.Warnings));
                Assert.All(Regex.Matches(said, "to be ([+-][xyz])"), up =>
                    Assert.Equal(truth.Up, UnitVectors.Find(up.Groups[1].Value))
                );
                Assert.All(Regex.Matches(said, "point to ([+-][xyz])"), bow =>
                    Assert.Equal(truth.Bow, UnitVectors.Find(bow.Groups[1].Value))
                );
                Assert.Equal(centre, GeneratedShip.CentreOf(body.Skin.Closed), 0.005 * generated.Length);
                Assert.InRange(error, 0, 0.01);
            });
            if (failure is not null)
                faults.Add($"seed {seed} ({generated}): {failure.Message.ReplaceLineEndings(" ")}");
        }

        output.WriteLine(
            $"{count} ships: asked for {string.Join(", ", asked.CountBy(key => key))}; {warned} warned of; "
                + $"worst volume {worst:P2}"
        );
        Assert.True(faults.Count == 0, string.Join('\n', faults));

        // Refusing everything would also be never wrong.
        Assert.InRange(asked.Count, 0, count / 5);
    }
}
