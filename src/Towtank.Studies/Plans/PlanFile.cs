using Towtank.Geometry.Text;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Plans;

/// <summary>Reads the file that <c>points</c> names, with the keys <c>sheet</c> and <c>ignore_columns</c>.</summary>
internal static class PlanFile
{
    private const string SheetKey = "sheet";
    private const string IgnoreKey = "ignore_columns";

    /// <summary>
    /// A study folder's copy has this mark if its list was read with units and the usual headings. One without it was
    /// solved with just the axes below, and is read that way again so that it still names its stored points.
    /// </summary>
    private const string HeadingsMark = "headings";

    private static readonly string[] FirstAxes =
    [
        .. "fn speed fh h_over_d bd_over_bt d_over_l y_offset".Split(' '),
        .. "tau omega_e_nd lambda_over_l heading_deg bank_distance cells_on_hull".Split(' '),
    ];

    public static ListDesign Read(Section file, IReadOnlyList<Axis> known)
    {
        file.Adopt(SheetKey);
        file.Adopt(IgnoreKey);
        var input = file.File("points")!;
        var options = new PlanOptions(known, Ignored(file), remark => file.Warn("points", remark))
        {
            ReadsMeasurements = file.Source.Purpose == StudyPurpose.Corrections,
        };
        if (!file.Source.Mark(HeadingsMark))
            options = options with
            {
                Known = [.. known.Where(axis => FirstAxes.Contains(axis.Name))],
                ReadsOwnNamesOnly = true,
            };

        var tab = file.Find(SheetKey) is { } entry ? entry.Value as string ?? entry.ToString() : null;
        if (Workbook.Is(input))
            return Choose(file, Workbook.Read(input), tab, options).Read();
        if (TextDecoder.Doubt(input.Bytes) is { } doubt)
            options.Warn(doubt);
        return new PlanReader(PlanSheet.OfCsv(input.Name, input.Bytes), options).Read();
    }

    private static List<string> Ignored(Section file) =>
        file.Find(IgnoreKey)?.Value switch
        {
            null => [],
            string heading => [heading],
            List<Entry> items when items.TrueForAll(item => item.Value is string) => items.ConvertAll(item =>
                (string)item.Value
            ),
            _ => throw file.Error(IgnoreKey, "must list headings in quotes, such as [\"Heel\", \"Wave height\"]"),
        };

    private static PlanReader Choose(Section file, IReadOnlyList<PlanSheet> sheets, string? tab, PlanOptions options)
    {
        static string Tabs(IEnumerable<PlanSheet> some) => string.Join(", ", some.Select(sheet => $"\"{sheet.Tab}\""));
        if (tab is not null)
        {
            var named = sheets.FirstOrDefault(sheet =>
                string.Equals(sheet.Tab?.Trim(), tab.Trim(), StringComparison.OrdinalIgnoreCase)
            );
            return new PlanReader(
                named ?? throw file.Error(SheetKey, $"is not in the workbook; use one of {Tabs(sheets)}"),
                options
            );
        }

        var lists = sheets.Where(sheet => new PlanReader(sheet, options).HasTable).ToList();
        if (lists.Count > 1)
        {
            throw file.Error(
                "points",
                $"has runs on several sheets, {Tabs(lists)}; "
                    + $"choose one with {SheetKey} = \"{lists[0].Tab}\" beside points"
            );
        }

        var chosen = lists.Concat(sheets.OrderBy(sheet => sheet.Rows.Count == 0)).FirstOrDefault();
        return new PlanReader(
            chosen ?? throw file.Error("points", "has no visible sheet; unhide the list of runs"),
            options
        );
    }
}
