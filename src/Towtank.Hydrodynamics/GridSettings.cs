namespace Towtank.Hydrodynamics;

internal enum Resolution
{
    Coarse,
    Default,
    Fine,
}

/// <summary>How finely to panel. What is left null is chosen from the speed, the frequency and the geometry.</summary>
internal sealed record GridSettings
{
    public Resolution Resolution { get; init; } = Resolution.Default;

    /// <summary>Columns of the lattice per ship length.</summary>
    public int? ColumnsPerLength { get; init; }

    /// <summary>Hull panels from keel to waterline.</summary>
    public int? GirthPanels { get; init; }

    /// <summary>How much wider each free-surface strip is than the one inside it.</summary>
    public double? StripGrowth { get; init; }

    /// <summary>Ship lengths of free surface ahead of the bow.</summary>
    public double? LengthsAhead { get; init; }

    /// <summary>Ship lengths of free surface behind the stern.</summary>
    public double? LengthsAstern { get; init; }

    /// <summary>
    /// Panels per unit length, relative to the default: successive settings differ by a constant ratio.
    /// </summary>
    public double Refinement =>
        Resolution switch
        {
            Resolution.Coarse => 1 / 1.5,
            Resolution.Fine => 1.5,
            _ => 1,
        };
}
