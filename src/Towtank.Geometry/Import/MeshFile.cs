using Towtank.Geometry.Import.Formats.Offsets;

namespace Towtank.Geometry.Import;

/// <summary>What a hull file holds, in its own axes and units.</summary>
internal sealed record MeshFile(string Format, FacetList Facets)
{
    /// <summary>Whether the file says that only one side of x = 0 is stored.</summary>
    public bool MirrorsX { get; init; }

    /// <summary>Whether the file says that only one side of y = 0 is stored; null if its format cannot say.</summary>
    public bool? MirrorsY { get; init; }

    /// <summary>Whether the format itself puts the length along x and z upwards.</summary>
    public bool FixesAxes { get; init; } = true;

    /// <summary>The z at which the file puts the water's surface.</summary>
    public double Waterline { get; init; }

    /// <summary>The unit that the file names or implies, if any.</summary>
    public LengthUnit? Unit { get; init; }

    /// <summary>Whether the facets were stretched over sections here, and so have neither holes nor decks.</summary>
    public bool IsLofted { get; init; }

    /// <summary>Set if x counts stations and is no distance.</summary>
    public StationNumbers? StationNumbers { get; init; }

    /// <summary>What was assumed or left out while the file was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
