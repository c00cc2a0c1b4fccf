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

/// <summary>One line of the summary at the top of the page.</summary>
/// <param name="Headline">A whole sentence that can stand alone.</param>
internal sealed record Finding(FindingLevel Verdict, string Headline, string Detail = "");

/// <summary>A table of text that is ready to be read. A cell may have several lines.</summary>
internal sealed record TextTable(
    string Caption,
    IReadOnlyList<string> Header,
    IReadOnlyList<IReadOnlyList<string>> Rows
)
{
    public const int MaxRows = 60;

    /// <summary>How many rows the page shows. A long table starts folded, unless this is raised.</summary>
    public int Shown { get; init; } = MaxRows;

    /// <summary>Tints each row; or none.</summary>
    public IReadOnlyList<FindingLevel> Verdicts { get; init; } = [];
}

/// <summary>One topic of the page. A chapter with neither figures nor tables adds only its findings.</summary>
internal sealed record Chapter(string Title, IReadOnlyList<Figure> Figures)
{
    public string Introduction { get; init; } = "";

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public IReadOnlyList<TextTable> Tables { get; init; } = [];
}
