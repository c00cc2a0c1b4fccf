using System.Xml.Linq;
using Towtank.Reports.Figures;
using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Where a figure is shown.</summary>
internal enum Medium
{
    /// <summary>A file of its own, with nothing that a paper could not print.</summary>
    Paper,

    /// <summary>Inside the page, where points name themselves and can be clicked.</summary>
    Page,
}

/// <summary>A place in pixels, with y downwards.</summary>
internal readonly record struct Pixel(double X, double Y)
{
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

    /// <summary>The mark of a point that is not sound. The legend then explains it.</summary>
    public XElement Flag(NodeState state, Pixel place, string colour)
    {
        Legend.Explain(state);
        return Symbols.Flag(state, place, colour);
    }

    /// <summary>On the page, gives a point's mark its description and its id.</summary>
    public XElement Named(XElement mark, PointId? id, Func<string> description)
    {
        if (Medium == Medium.Page && id is not null)
            mark.Add(new XAttribute("data-point", id.Value.ToString()), Svg("title", description()));
        return mark;
    }
}
