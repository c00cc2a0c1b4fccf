using System.Text.Json;
using System.Text.Json.Serialization;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;

namespace Towtank.Reports.Explorer;

/// <summary>All that the page's script needs to draw maps, list tests and show a point, with no server.</summary>
internal sealed record PageData
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },

        // The usual encoder would spend six letters on each plus sign of base 64.
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public required string Subtitle { get; init; }

    /// <summary>The first rows are the study file's own positions.</summary>
    public required int Designed { get; init; }

    /// <summary>Those and the positions that refinement added. The rest of the rows are references.</summary>
    public required int Positions { get; init; }

    public required bool IsGrid { get; init; }

    /// <summary>The keys of the axes, in the order in which they suit a map's x and y.</summary>
    public required IReadOnlyList<string> MapAxes { get; init; }

    public required IReadOnlyList<DataColumn> Columns { get; init; }

    /// <summary>What had no room in the page, in sentences.</summary>
    public required string Omissions { get; init; }

    /// <summary>The symbols that the script's figures may use.</summary>
    public required IReadOnlyList<Definition> Definitions { get; init; }

    /// <summary>Null on the live page, which asks its server for a point's figures.</summary>
    public EmbeddedFigures? Waves { get; init; }

    /// <summary>The script draws in the same colours and marks as the figures.</summary>
    public PageStyle Style { get; } = new();

    /// <param name="maxBytes">
    /// The room for the columns. Those that are needed most come first, and the rest are left out.
    /// </param>
    public static PageData Of(StudyView view, int maxBytes)
    {
        var maker = new DataColumns(view);
        var columns = maker.Required().ToList();
        var omissions = "";
        foreach (var (index, group) in maker.Optional().Index())
        {
            if (index > 0 && columns.Concat(group).Sum(column => column.Size) > maxBytes)
            {
                omissions = "The page has no room for some quantities; towtank export gives them all. ";
                break;
            }

            columns.AddRange(group);
        }

        var kept = view.Rows.PositionIndices;
        if (kept.Count < view.Positions.Count)
            omissions +=
                $"This part holds {NumberText.Whole(kept.Count)} of the study's "
                + $"{NumberText.Count(view.Positions.Count, "test")}, evenly chosen.";
        var axes = view.MapAxes(view.Comparisons);
        return new PageData
        {
            Subtitle = Opening.SetupText.Subtitle(view),
            Designed = kept.Count(index => index < view.Study.Design.Count),
            Positions = kept.Count,
            IsGrid = view.Study.Design.AsGrid() is not null,
            MapAxes = [.. axes.Where(view.IsPlottable).Select(axis => axis.Name)],
            Columns = columns,
            Omissions = omissions.Trim(),
            Definitions = view.Glossary.All,
        };
    }

    /// <summary>Fit for a script element: nothing in it can end that or begin a comment.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, Json).Replace("<", "\\u003c", StringComparison.Ordinal);
}

internal sealed record PageStyle
{
    public ColourScale Errors { get; } = ColourScale.Errors("");

    public ColourScale Sizes { get; } = ColourScale.ErrorSizes("");

    public IReadOnlyList<string> Distinct { get; } = Palette.Distinct;

    public IReadOnlyList<string> Rising { get; } = [.. Enumerable.Range(0, 21).Select(i => Palette.Of(i, 21))];

    /// <summary>Indexed by <see cref="PointFlag"/>.</summary>
    public IReadOnlyList<FlagStyle> Flags { get; } =
    [
        .. Enum.GetValues<PointFlag>()
            .Select(flag => new FlagStyle(flag.Name(), flag.Meaning(), Symbols.ShapeOf(flag), Symbols.GroundOf(flag))),
    ];

    public IReadOnlyDictionary<string, string> Colours { get; } =
        new Dictionary<string, string>
        {
            ["ink"] = Palette.Ink,
            ["muted"] = Palette.Muted,
            ["cleanEdge"] = Palette.CleanEdge,
            ["cleanGround"] = Palette.CleanGround,
            ["cleanText"] = Palette.CleanText,
        };
}

internal sealed record FlagStyle(string Name, string Meaning, string Shape, string Ground);
