using System.Globalization;
using System.Text.RegularExpressions;
using Towtank.Numerics;

namespace Towtank.Geometry.Import.Formats;

/// <summary>Wavefront OBJ: its vertices and faces. Materials, textures and normals are ignored.</summary>
internal static partial class ObjFormat
{
    public static MeshFile Read(string text, string fileName)
    {
        // A backslash at the end of a line continues it.
        var joined = text.Contains('\\', StringComparison.Ordinal) ? Continued().Replace(text, Joined) : text;
        var reader = new WordReader(joined, fileName);
        var facets = new FacetList(fileName);
        List<Point3> vertices = [];
        while (reader.TryNextLine())
        {
            if (reader.StartsWith("v"))
                vertices.Add(reader.Point(1));
            else if (reader.StartsWith("f"))
                facets.Add([.. Face()]);
            else if (reader.StartsWith("surf"))
                throw reader.Error("this is a NURBS surface; export the hull as IGES or as a polygon mesh");
        }

        return new MeshFile("OBJ", facets) { FixesAxes = false };

        List<Point3> Face()
        {
            List<Point3> corners = [.. reader.Words.Skip(1).Select(Vertex)];
            return corners.Count >= 3 ? corners : throw reader.Error("a face needs at least three corners");
        }

        // A corner is written as vertex/texture/normal. A negative number counts back from the latest vertex.
        Point3 Vertex(string word)
        {
            var isNumber = int.TryParse(word.Split('/')[0], CultureInfo.InvariantCulture, out var number);
            if (!isNumber || number == 0 || Math.Abs((long)number) > vertices.Count)
                throw reader.Error($"this face names a vertex that is not among the {vertices.Count} before it");
            return vertices[number > 0 ? number - 1 : vertices.Count + number];
        }
    }

    /// <summary>
    /// The statement on one line, and empty lines after it, so that errors further on name the right line.
    /// </summary>
    private static string Joined(Match statement) =>
        LineBreak().Replace(statement.Value, " ") + new string('\n', statement.ValueSpan.Count('\n'));

    // Only vertices and faces are joined, since a comment or a material's path may end in a backslash of its own.
    [GeneratedRegex(@"^[ \t]*[vVfF](?=[ \t\\])(?:[^\n#]*\\[ \t\r]*\n)+[^\n]+", RegexOptions.Multiline)]
    private static partial Regex Continued();

    [GeneratedRegex(@"\\[ \t\r]*\n")]
    private static partial Regex LineBreak();
}
