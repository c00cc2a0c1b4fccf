using Towtank.Reports.Figures;

namespace Towtank.Reports.Page;

internal enum FindingLevel
{
    /// <summary>A plain fact.</summary>
    Note,
    Clean,
    Spoiled,

    /// <summary>The study cannot say, or not yet.</summary>
    Unknown,
}

/// <summary>What a chapter has found. One finding is the verdict on the first screen.</summary>
/// <param name="Headline">A whole sentence that can stand alone.</param>
internal sealed record Finding(FindingLevel Verdict, string Headline, string Detail = "")
{
    /// <summary>What to do about it.</summary>
    public string Remedy { get; init; } = "";
}

/// <summary>A table of text that is ready to be read. A cell may have several lines.</summary>
internal sealed record TextTable(
    string Caption,
    IReadOnlyList<string> Header,
    IReadOnlyList<IReadOnlyList<string>> Rows
)
{
    public const int MaxRows = 1000;

    /// <summary>How many rows the page holds.</summary>
    public int Shown { get; init; } = MaxRows;

    /// <summary>A long table starts folded, unless this is set or its rows have verdicts.</summary>
    public bool IsOpen { get; init; }

    /// <summary>What stands beneath the table, a paragraph each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Tints each row; or none.</summary>
    public IReadOnlyList<FindingLevel> Verdicts { get; init; } = [];
}

/// <summary>
/// One topic of the page. A chapter with neither figures nor tables adds its findings as notes under the verdict.
/// </summary>
internal sealed record Chapter(string Title, IReadOnlyList<Figure> Figures)
{
    public string Introduction { get; init; } = "";

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public IReadOnlyList<TextTable> Tables { get; init; } = [];

    public bool HasContent => Figures.Count + Tables.Count > 0;
}
