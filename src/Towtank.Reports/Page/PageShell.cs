using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Page;

/// <summary>
/// Wraps content in a page that carries its own style and script, and may load nothing from anywhere else.
/// </summary>
internal static class PageShell
{
    private static readonly string Style = Resource("page.css");

    public static string Static(string title, XElement content) => Wrap(title, Resource("page.js"), [content]);

    public static string Live(string title, XElement progress, XElement content) =>
        Wrap(
            title,
            Resource("page.js") + Resource("live.js"),
            [
                Html("div", ("id", "progress"), progress),
                Html("div", ("id", "content"), content),
                Html(
                    "aside",
                    ("id", "point"),
                    ("hidden", ""),
                    ("aria-label", "The chosen point"),
                    Html("button", ("id", "close"), "Close"),
                    Html("div")
                ),
            ]
        );

    private static string Wrap(string title, string script, XElement[] body)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var policy =
            $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; "
            + $"connect-src 'self'";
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
            {Write(Html("main", Html("h1", title), body))}
            <script>{script}</script>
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
