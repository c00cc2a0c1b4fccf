using System.Text.Json.Serialization;

namespace Towtank.Reports.Explorer;

/// <summary>What the page's script does with a column.</summary>
internal enum ColumnRole
{
    /// <summary>The user's name for a test.</summary>
    Label,
    Axis,
    Verdict,
    Error,

    /// <summary>A result.</summary>
    Value,

    /// <summary>Shown only for a clicked point.</summary>
    Detail,

    /// <summary>Serves another column, which names it.</summary>
    Hidden,
}

/// <summary>A column of the page's data, with a cell for each of the <see cref="ExploredRows"/>.</summary>
/// <param name="Key">Unique, and never shown.</param>
/// <param name="Label">With the unit in which the cells are given.</param>
internal sealed record DataColumn(string Key, ColumnRole Role, string Label)
{
    public string? Meaning { get; init; }

    /// <summary>NaN for an empty cell. In a column of text, indices into <see cref="Texts"/>.</summary>
    public string Numbers { get; init; } = "";

    public string? Texts { get; init; }

    /// <summary>An axis's second scale. The column <c>KEY:factor</c> turns the axis's values into that.</summary>
    public string? ScaleLabel { get; init; }

    /// <summary>
    /// An error's comparison. The column <c>COMPARISON:flag</c> says which of its tests are not sound.
    /// </summary>
    public string? Comparison { get; init; }

    /// <summary>An error's reference, in words.</summary>
    public string? Against { get; init; }

    /// <summary>What an error is the error in.</summary>
    public string? Quantity { get; init; }

    /// <summary>
    /// Null for an error that is not judged. The column <c>KEY:exempt</c> marks tests where it is not.
    /// </summary>
    public double? Limit { get; init; }

    /// <summary>Set for an error that has no sign.</summary>
    public bool? IsSize { get; init; }

    [JsonIgnore]
    public int Size => Numbers.Length + (Texts?.Length ?? 0);
}
