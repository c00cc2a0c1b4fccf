using System.IO.Compression;
using System.Text;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Geometry.Import;
using Towtank.Numerics;

namespace Towtank.Solvers.Tests.Geometry;

/// <summary>One small ship, written in each format that can be read.</summary>
internal static class SampleFiles
{
    public static ShipHull Ship { get; } = new(4, 0.6, 0.2, 0.65);

    public static IReadOnlyList<Quad> Half { get; } = Ship.Panel(HullChecks.EvenStations(Ship, 16), 6).Panels;

    public static IReadOnlyList<Quad> Whole { get; } = [.. Half, .. Half.Select(panel => panel.MirroredInY())];

    public static Hydrostatics Expected { get; } = Hydrostatics.Of(new HullMesh(Half));

    public static Dictionary<string, byte[]> Meshes { get; } =
        new()
        {
            ["text.stl"] = Stl(Whole),
            ["binary.STL"] = BinaryStl([.. Facets(Whole)]),
            ["packed.stl.gz"] = Gzip(Stl(Half)),
            ["ship.obj"] = Text(
                Nodes(Whole, (_, p) => $"v {p}"),
                Faces(Whole, (_, n) => $"f {n}/1/1 {n + 1}/1/1 {n + 2}//1 {n + 3}")
            ),
            ["ship.gdf"] = Text(
                "",
                "1 9.81 ULEN GRAV",
                "0 1 ISX ISY",
                $"{Half.Count}",
                Nodes(Half, (_, p) => p.Replace('E', 'D').Replace(' ', ','))
            ),
            ["nemoh.dat"] = Text(
                "2 1",
                Nodes(Half, (n, p) => $"{n} {p}"),
                "0 0. 0. 0.",
                Faces(Half, (_, n) => Four(n)),
                "0 0 0 0"
            ),
            ["nemoh-input"] = Text(
                $"{4 * Half.Count}",
                $"{Half.Count}",
                Nodes(Half, (_, p) => p),
                Faces(Half, (_, n) => Four(n))
            ),
            ["ship.pnl"] = Text(
                $"---Hull Mesh File---\n# counts\n{Half.Count} {4 * Half.Count} 0 1",
                Nodes(Half, (n, p) => $"{n} {p}"),
                Faces(Half, (i, n) => $"{i} 4 {Four(n)}")
            ),
            ["ship.hst"] = Text(
                "SYMMETRY 1\nCOORDINATES",
                Nodes(Half, (n, p) => $"{n} {p}"),
                "ENDCOORDINATES\nPANEL TYPE 0",
                Faces(Half, (_, n) => Four(n)),
                "ENDPANEL"
            ),
            ["version2.msh"] = Text(
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes",
                $"{4 * Half.Count}",
                Nodes(Half, (n, p) => $"{n} {p}"),
                $"$EndNodes\n$Elements\n{Half.Count}",
                Faces(Half, (i, n) => $"{i} 3 2 0 1 {Four(n)}")
            ),
            ["version4.msh"] = Text(
                $"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 {4 * Half.Count} 1 {4 * Half.Count}\n2 1 0 "
                    + $"{4 * Half.Count}",
                Nodes(Half, (n, _) => $"{n}"),
                Nodes(Half, (_, p) => p),
                $"$EndNodes\n$Elements\n1 {Half.Count} 1 {Half.Count}\n2 1 3 {Half.Count}",
                Faces(Half, (i, n) => $"{i} {Four(n)}")
            ),
        };

    /// <summary>
    /// A parabolic Wigley hull 4 by 0.4 by 0.25 m, at 11 stations and 6 waterlines measured from the keel.
    /// </summary>
    public static Dictionary<string, byte[]> Offsets { get; } =
        new()
        {
            ["points.csv"] = Text(
                "x,y,z",
                "[m],[m],[m]",
                Lines(Stations, x => Lines(Waterlines, z => $"{x},{Wigley(x, z)},{z}"))
            ),
            ["bare points.txt"] = Text(
                Lines(Stations, x => Lines(Waterlines.Reverse(), z => $"{x} {-Wigley(x, z)} {z}"))
            ),
            ["millimetres.csv"] = Text(
                "Offsets\nno.;Z (mm);X (mm);Y (mm)",
                Lines(Stations, x =>
                    Lines(Waterlines, z => $"7;{1000 * z:F2};{1000 * x:F2};{1000 * Wigley(x, z):F2}".Replace('.', ','))
                )
            ),
            ["table.csv"] = Text(
                "x\\z," + string.Join(',', Waterlines),
                Lines(Stations, x =>
                    $"{x}," + string.Join(',', Waterlines.Select(z => Wigley(x, z) > 0 ? $"{Wigley(x, z)}" : "-"))
                )
            ),
            ["turned table.csv"] = Text(
                "," + string.Join(',', Stations),
                Lines(Waterlines, z => $"{z}," + string.Join(',', Stations.Select(x => Wigley(x, z))))
            ),
            ["geomet.out"] = Text(
                "11 T 0.25",
                Lines(Stations, x =>
                    $"{x} 6 0\n{string.Join(' ', Waterlines.Select(z => Wigley(x, z)))}\n"
                    + string.Join('\n', Waterlines)
                )
            ),
        };

    private static double[] Stations => [.. Enumerable.Range(0, 11).Select(i => i * 4 / 10.0)];

    private static double[] Waterlines => [.. Enumerable.Range(0, 6).Select(i => i / 20.0)];

    public static byte[] Stl(IEnumerable<Quad> panels, Func<Point3, Point3> move = null) =>
        Text("solid ship", Lines(Facets(panels).Select(f => f.Moved(move ?? (p => p))), StlFacet), "endsolid ship");

    /// <summary>A box with no top, with its keel at z = −<paramref name="size"/>.Z.</summary>
    public static IEnumerable<Quad> Box(Point3 centre, Point3 size)
    {
        var x = size.X / 2 * UnitVectors.X;
        var y = size.Y / 2 * UnitVectors.Y;
        Point3[] top = [centre + x + y, centre - x + y, centre - x - y, centre + x - y];
        var bottom = Array.ConvertAll(top, p => p with { Z = p.Z - size.Z });
        return Enumerable
            .Range(0, 4)
            .Select(i => new Quad(bottom[i], bottom[(i + 1) % 4], top[(i + 1) % 4], top[i]))
            .Append(new Quad(bottom[3], bottom[2], bottom[1], bottom[0]));
    }

    public static byte[] BinaryStl(IReadOnlyList<Triangle> facets)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Encoding.ASCII.GetBytes("solid, though binary".PadRight(80)));
        writer.Write(facets.Count);
        foreach (var facet in facets)
        {
            foreach (var point in new[] { default, facet.A, facet.B, facet.C })
            {
                writer.Write((float)point.X);
                writer.Write((float)point.Y);
                writer.Write((float)point.Z);
            }

            writer.Write((short)0);
        }

        return stream.ToArray();
    }

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(content);
        return packed.ToArray();
    }

    public static byte[] Text(params string[] lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n");

    private static double Wigley(double x, double z) =>
        Math.Round(0.2 * (1 - Math.Pow(x / 2 - 1, 2)) * (1 - Math.Pow(4 * z - 1, 2)), 6);

    private static IEnumerable<Triangle> Facets(IEnumerable<Quad> panels) =>
        panels.SelectMany(p => new Triangle[] { new(p.A, p.B, p.C), new(p.A, p.C, p.D) });

    private static string StlFacet(Triangle f) =>
        $"facet normal 0 0 0\n outer loop\n  vertex {Words(f.A)}\n  vertex {Words(f.B)}\n  vertex "
        + $"{Words(f.C)}\n endloop\nendfacet";

    private static string Words(Point3 p) => $"{p.X:E8} {p.Y:E8} {p.Z:E8}";

    private static string Four(int first) => $"{first} {first + 1} {first + 2} {first + 3}";

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join('\n', items.Select(line));

    private static string Nodes(IEnumerable<Quad> panels, Func<int, string, string> line) =>
        Lines(panels.SelectMany(p => new[] { p.A, p.B, p.C, p.D }).Index(), node =>
            line(node.Index + 1, Words(node.Item))
        );

    private static string Faces(IReadOnlyList<Quad> panels, Func<int, int, string> line) =>
        Lines(Enumerable.Range(0, panels.Count), i => line(i + 1, 4 * i + 1));
}
