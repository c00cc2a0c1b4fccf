using System.CommandLine;
using System.Text;
using Towtank.Geometry;
using Towtank.Studies.Storage;
using Towtank.Studies.Tables;

namespace Towtank.Cli.Commands;

internal sealed class ExportCommand : TowtankCommand
{
    private const string Points = "points";
    private const string Results = "results";

    private readonly Argument<string> folder = Usage.Folder();
    private readonly Option<string> table = new("--table")
    {
        HelpName = "NAME",
        Description =
            "points (with their error columns), positions, results, errors, contours, critical_lines, advice, series, "
            + "gauges or fields",
        DefaultValueFactory = _ => Points,
    };

    public ExportCommand()
        : base(
            "export",
            "Write one of a study's tables as CSV on standard output.",
            "towtank export out/study > points.csv",
            "towtank export out/study --table contours"
        )
    {
        Add(folder);
        Add(table);
        SetAction(Export);
    }

    private static Table Find(StudyContents contents, string name)
    {
        if (name == Points && contents.Outdated is null)
            return contents.Analysis.Export(contents.ReadRows().GetValueOrDefault);
        if (name is Points or Results)
            return contents.ReadStored();
        var details = contents.Folder.DetailTables().ToList();
        if (details.Contains(name) && Details(contents, name) is { } found)
            return found;
        // This release cannot analyse another's points, but what was derived from them then still stands.
        IReadOnlyList<Table> analysed = contents.Outdated is null
            ? [.. contents.Analysis.Tables(), contents.Analysis.PositionTable(contents.Folder.ReadAllRows())]
            : [.. contents.Folder.TablesIn(contents.Folder.Analysis).Select(contents.Folder.ReadTable).OfType<Table>()];
        string[] names = [Points, Results, .. analysed.Select(each => each.Name), .. details.Except([name])];
        return analysed.FirstOrDefault(each => each.Name == name)
            ?? throw new InputException(
                $"--table {name}: this study has no such table; choose from {string.Join(", ", names)}"
            );
    }

    /// <summary>One file is in memory at a time.</summary>
    private static Table? Details(StudyContents contents, string name)
    {
        var files = contents.Folder.DetailFilesIn(contents.Folder.PathOf(name));
        IEnumerable<Row> RowsOf(string file)
        {
            var part = contents.Folder.ReadTable(file);
            if (part is null)
                Messages.Warn($"{Messages.Short(file)} is damaged and left out; run the study again to recompute it");
            return part?.Rows ?? [];
        }

        return files.Select(contents.Folder.ReadTable).FirstOrDefault(part => part is not null) is { } first
            ? first with
            {
                Rows = files.SelectMany(RowsOf),
            }
            : null;
    }

    private void Export(ParseResult parsed)
    {
        var contents = StudyContents.Read(StudyFolder.Open(parsed.GetRequiredValue(folder)));
        var found = Find(contents, parsed.GetRequiredValue(table).ToLowerInvariant());
        var status = contents.Status();
        foreach (var notice in status.Notices)
            Messages.Warn(notice);
        if (contents.Outdated is { } outdated)
            Messages.Warn($"{outdated}. They are exported as they were stored, with their errors in --table errors");
        else if (status.Pending > 0)
            Messages.Warn($"the study is not finished: it has {StatusText.Counts(status)}");
        using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
        CsvText.Write(found, output);
    }
}
