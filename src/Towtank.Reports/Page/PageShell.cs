using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Towtank.Reports.Explorer;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Page;

/// <summary>
/// Wraps content in a page that carries its own style, script and data, and may load nothing from anywhere else.
/// </summary>
internal static class PageShell
{
    /// <summary>The data fill the page up to this size, which mail carries and a browser opens at once.</summary>
    private const int MaxBytes = 4_600_000;

    private static readonly string Style = Resource("page.css") + Resource("print.css");

    // Each may use what is declared in those before it.
    private static readonly string Script =
        "\"use strict\";\n"
        + string.Concat(
            new[]
            {
                "d3-array.min",
                "dom",
                "data",
                "save",
                "tables",
                "plot",
                "map",
                "curves",
                "explorer",
                "point",
                "page",
                "live",
            }.Select(name => Resource($"{name}.js") + "\n")
        );

    public static string Static(StudyView view, StudyReport report)
    {
        var content = Write(ContentHtml.Of(report));
        var room = MaxBytes - Encoding.UTF8.GetByteCount(Wrap(report.Title, null, content, ""));
        var data = PageData.Of(view, room);
        var waves = EmbeddedFigures.Of(view, room - data.Columns.Sum(column => column.Size));
        return Wrap(report.Title, null, content, (data with { Waves = waves }).ToJson());
    }

    /// <summary>The data of the live page, whose server draws a point's waves when they are asked for.</summary>
    public static string LiveData(StudyView view) => PageData.Of(view, MaxBytes).ToJson();

    /// <param name="progress">Null but on the live page.</param>
    /// <param name="content">As HTML.</param>
    /// <param name="data">As JSON; <c>null</c> gives a page with nothing to explore.</param>
    public static string Wrap(string title, XElement? progress, string content, string data)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));
        var policy =
            $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; "
            + $"connect-src 'self'";
        var panel = Html(
            "aside",
            ("id", "point"),
            ("hidden", ""),
            ("tabindex", -1),
            ("aria-label", "The chosen point"),
            Html("button", ("id", "close"), "Close"),
            Html("div")
        );
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            {Write(Html("title", $"{title} · Towtank"))}
            <style>{Style}</style>
            </head>
            <body>
            <main>{Write(Html("h1", title))}{(progress is null ? "" : Write(Html("div", ("id", "progress"), progress)))}
            <div id="content">{content}</div>{Write(panel)}</main>
            <script id="data" type="application/json">{data}</script>
            <script>{Script}</script>
            </body>
            </html>

            """;
    }

    // A browser hashes a script after it has made its line ends plain.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PageShell).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
