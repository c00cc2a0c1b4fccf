using System.Xml.Linq;
using Towtank.Reports.Chapters;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Page;

/// <summary>
/// The last section of a report, from which a reader can repeat the study and knows how far to trust it.
/// </summary>
internal static class InputsHtml
{
    public static XElement Of(StudyInputs inputs) =>
        Html(
            "section",
            ("id", "inputs"),
            Html("h2", "Inputs and method"),
            ContentHtml.Of(inputs.Table),
            Html("h3", "Limits of the method"),
            Html("ul", inputs.Limits.Select(limit => Html("li", limit))),
            Html("details", Html("summary", $"The study file, {inputs.FileName}"), Html("pre", inputs.FileText)),
            Html("p", ("class", "version"), $"Made by Towtank {inputs.Version}.")
        );
}
