using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Where a figure is shown.</summary>
internal enum Medium
{
    /// <summary>A file of its own, with nothing that a paper could not print.</summary>
    Paper,

    /// <summary>Inside the page, where points name themselves and can be clicked.</summary>
    Page,

    /// <summary>In a narrow page, where points can be clicked but there is seldom a pointer to name them.</summary>
    Narrow,
}

/// <summary>A part of a figure, with its origin at the top left.</summary>
internal sealed record Block(XElement Content, double Height);

/// <summary>A place in pixels, with y downwards.</summary>
internal readonly record struct Pixel(double X, double Y)
{
    /// <summary>The square of a lattice in which it lies.</summary>
    public (int Column, int Row) Cell(double size) => ((int)(X / size), (int)(Y / size));

    public override string ToString() => $"{Pixels(X)} {Pixels(Y)}";
}

/// <summary>The rectangle between one plot's axes, with its origin at the top left.</summary>
/// <param name="Id">Unique in the page.</param>
internal sealed record Canvas(
    string Id,
    double Width,
    double Height,
    AxisTicks X,
    AxisTicks Y,
    Medium Medium,
    Legend Legend
)
{
    public Pixel At(double x, double y) => new(Width * X.Share(x), Height * (1 - Y.Share(y)));

    public static string Path(IEnumerable<Pixel> points) => "M" + string.Join(' ', points);

    public static XElement Text(Pixel place, string anchor, string text, params object?[] more) =>
        Svg("text", ("x", place.X), ("y", place.Y), ("text-anchor", anchor), more, text);

    /// <summary>Centred text with a white edge, which can be read on any colour.</summary>
    public static XElement Outlined(Pixel centre, string text, params object?[] more)
    {
        var baseline = centre with { Y = centre.Y + 4 };
        return Svg(
            "g",
            more,
            Text(baseline, "middle", text, ("stroke", "#fff"), ("stroke-width", 3), ("stroke-linejoin", "round")),
            Text(baseline, "middle", text)
        );
    }

    /// <summary>The mark of a flagged point. The legend then explains it.</summary>
    public XElement Flag(PointFlag flag, Pixel place, string colour)
    {
        Legend.Explain(flag);
        return Symbols.Flag(flag, place, colour);
    }

    /// <summary>On the page, ties a mark to its point and gives it a description.</summary>
    public XElement Named(XElement mark, PointLink? point, Func<string> description)
    {
        if (Medium == Medium.Paper || point is not { } link)
            return mark;
        mark.Add(new XAttribute("data-row", link.Row));
        if (Medium == Medium.Page)
            mark.Add(new XAttribute("data-point", link.Id.ToString()), Svg("title", description()));
        return mark;
    }
}
