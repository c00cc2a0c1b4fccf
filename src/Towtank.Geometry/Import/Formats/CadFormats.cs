namespace Towtank.Geometry.Import.Formats;

/// <summary>The CAD formats that are not read, and how to export a hull from each.</summary>
internal static class CadFormats
{
    public static void Refuse(ReadOnlySpan<byte> content, string extension, string fileName)
    {
        if (extension is ".stp" or ".step" or ".stpz" || content.StartsWith("ISO-10303-21"u8))
        {
            throw new InputException(
                $"{fileName}: STEP cannot be read; export the hull from the CAD program as IGES or STL. "
                    + "FreeCAD, which is free, does it: open the file, select the hull, and choose File > Export"
            );
        }

        if (extension is ".3dm" || content.StartsWith("3D Geometry File Format"u8))
        {
            throw new InputException(
                $"{fileName}: Rhino's 3DM cannot be read; export the hull as IGES or STL. "
                    + "In Rhino, select the hull's surfaces and choose File > Export Selected"
            );
        }

        if (
            extension is ".dxf" or ".dwg" or ".x_t" or ".x_b" or ".sat" or ".sldprt" or ".catpart" or ".fcstd" or ".msd"
        )
        {
            throw new InputException(
                $"{fileName}: {extension} files cannot be read; export the hull from the CAD program as IGES or STL"
            );
        }
    }
}
