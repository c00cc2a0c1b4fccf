using System.Collections.Concurrent;
using Towtank.Geometry.Import.Formats;
using Towtank.Numerics;

namespace Towtank.Geometry.Import;

/// <summary>A hull file that has been read once, and can be set afloat at any number of scales and draughts.</summary>
internal sealed class HullFile
{
    private readonly string name;
    private readonly MeshFile mesh;
    private readonly ConcurrentDictionary<(Point3? Bow, Point3? Up, bool? Half), UprightBody> upright = [];

    private HullFile(string name, MeshFile mesh)
    {
        this.name = name;
        this.mesh = mesh;
    }

    public static HullFile Read(byte[] content, string name) => new(name, MeshFormats.Read(content, name));

    public Body Afloat(ImportOptions options)
    {
        var body = upright.GetOrAdd((options.Bow, options.Up, options.Half), _ => new UprightBody(mesh, name, options));
        return new BodyImport(name, mesh, body, options).Afloat();
    }
}
