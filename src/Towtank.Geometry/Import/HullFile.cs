using Towtank.Geometry.Import.Formats;

namespace Towtank.Geometry.Import;

/// <summary>A hull file that has been read once, and can be set afloat at any number of scales and draughts.</summary>
internal sealed class HullFile
{
    private readonly string name;
    private readonly MeshFile mesh;

    private HullFile(string name, MeshFile mesh)
    {
        this.name = name;
        this.mesh = mesh;
    }

    public static HullFile Read(byte[] content, string name) => new(name, MeshFormats.Read(content, name));

    public Body Afloat(ImportOptions options) => BodyImport.From(mesh, name, options);
}
