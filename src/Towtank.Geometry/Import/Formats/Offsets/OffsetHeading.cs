using System.Text.RegularExpressions;

namespace Towtank.Geometry.Import.Formats.Offsets;

/// <summary>What a column of offsets holds. The order is that of columns with no headings.</summary>
internal enum OffsetRole
{
    Station,
    HalfBreadth,
    Height,
}

/// <summary>How surely a heading names a distance. Of two columns with one role, the surer is read.</summary>
internal enum HeadingCertainty
{
    /// <summary>"Station No." or "waterline_index".</summary>
    Number,

    /// <summary>"Station" or "WL", which may head numbers or distances.</summary>
    Name,

    /// <summary>"Height", "half-breadth" or "station (m)".</summary>
    Distance,

    /// <summary>"station_x".</summary>
    HoldsAxis,

    /// <summary>"x" alone.</summary>
    Axis,
}

/// <summary>A heading of a file of offsets, and what its words say.</summary>
internal sealed partial record OffsetHeading(string Text)
{
    private static readonly string[] Axes = ["x", "y", "z"];
    private static readonly string[] NumberWords = ["no", "nr", "num", "number", "index", "idx", "id", "#", "№"];
    private static readonly string[] StationWords = ["station", "stn", "sta", "st", "section", "sec", "frame", "fr"];
    private static readonly string[] WaterlineWords = ["waterline", "water", "wl"];
    private static readonly string[] FullBreadthWords = ["breadth", "beam", "width", "b"];

    private static readonly Dictionary<OffsetRole, string[]> DistanceWords = new()
    {
        [OffsetRole.HalfBreadth] =
        [
            .. FullBreadthWords,
            "halfbreadth",
            "halfbeam",
            "halfwidth",
            "hb",
            "offset",
            "transverse",
        ],
        [OffsetRole.Height] = ["height", "vertical", "elevation"],
        [OffsetRole.Station] = ["longitudinal", "distance", "position"],
    };

    /// <summary>Null if the words name none, or more than one as the corner "x\z" of a table does.</summary>
    public OffsetRole? Role { get; private init; }

    public HeadingCertainty Certainty { get; private init; }

    public LengthUnit? Unit { get; private init; }

    /// <summary>Whether it says breadth, beam or width, and neither half nor y.</summary>
    public bool IsFullBreadth { get; private init; }

    /// <summary>Whether "station" or the like is among its words, whatever else is.</summary>
    public bool MentionsStations { get; private init; }

    public static OffsetHeading Parse(string text)
    {
        var suffix = UnitSuffix().Match(text);
        var unit = LengthUnit.Find(suffix.Groups[1].Value);
        var name = Half().Replace(unit is null ? text : text[..suffix.Index], " half ");
        var words = Word().Matches(name).Select(word => word.Value.ToLowerInvariant().TrimEnd('s')).ToList();
        var heading = new OffsetHeading(text)
        {
            Unit = unit,
            MentionsStations = Has(StationWords),
            IsFullBreadth = Has(FullBreadthWords) && !Has(["half", "semi", "y"]),
        };
        if (name.Any(char.IsDigit))
            return heading;

        var axes = Enum.GetValues<OffsetRole>().Where(role => words.Contains(Axes[(int)role])).ToList();
        if (axes.Count > 1)
            return heading;
        if (axes is [var axis])
            return As(axis, words.Count == 1 ? HeadingCertainty.Axis : HeadingCertainty.HoldsAxis);
        if (Has(StationWords) && Has(WaterlineWords))
            return heading;
        var distance = DistanceWords.Keys.Where(role => Has(DistanceWords[role])).Cast<OffsetRole?>().FirstOrDefault();
        if (Has(WaterlineWords) && distance is OffsetRole.Station)
            return As(OffsetRole.Height, HeadingCertainty.Distance);
        if (distance is { } measured)
            return As(measured, HeadingCertainty.Distance);
        if (!Has(StationWords) && !Has(WaterlineWords))
            return heading;
        var certainty = unit is null ? HeadingCertainty.Name : HeadingCertainty.Distance;
        return As(Has(StationWords) ? OffsetRole.Station : OffsetRole.Height, certainty);

        bool Has(string[] choices) => words.Exists(choices.Contains);

        OffsetHeading As(OffsetRole role, HeadingCertainty certainty) =>
            heading with
            {
                Role = role,
                Certainty = Has(NumberWords) ? HeadingCertainty.Number : certainty,
            };
    }

    /// <summary>The column whose heading names a role most surely, or null.</summary>
    public static int? ColumnOf(OffsetRole role, IEnumerable<OffsetHeading> headings) =>
        headings
            .Index()
            .Where(column => column.Item.Role == role)
            .OrderByDescending(column => column.Item.Certainty)
            .Select(column => (int?)column.Index)
            .FirstOrDefault();

    [GeneratedRegex(@"[ _/,]*(?:[(\[]|(?<=[ _/,]))(\p{L}+)\.?[)\]]?$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"1/2|½|/\s*2\b")]
    private static partial Regex Half();

    /// <summary>Words may be run together with capitals, as in "StationX".</summary>
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[#№]")]
    private static partial Regex Word();
}
