using Towtank.Geometry.Text;
using Towtank.Reports.Opening;
using Towtank.Reports.Page;
using Towtank.Reports.Problems;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.StudyFile;

namespace Towtank.Reports.Chapters;

/// <summary>What a study was given, and what its method leaves out.</summary>
internal sealed record StudyInputs(
    TextTable Table,
    IReadOnlyList<string> Limits,
    string FileName,
    string FileText,
    string Version
)
{
    private const int MaxListedValues = 12;
    private const int MaxFileLines = 150;
    private const int MaxFileLetters = 15_000;

    public static StudyInputs Of(StudyView view, IProblemReport problem)
    {
        var file = StudySource.FromSnapshot(view.Study.Snapshot).Study;
        var table = new TextTable("Inputs", ["Input", "Value"], [.. Rows(view)]) { IsOpen = true };
        var limits = problem
            .Limits(view)
            .Append(
                view.Study.Settings.Analysis.Uncertainty
                    ? "Each point was repeated on three grids. The uncertainty that is given is the grid's alone."
                    : "Each point was solved on one grid, so the grid's own error is not known; "
                        + "uncertainty = true under [analysis] measures it."
            );
        return new StudyInputs(
            table,
            [.. limits],
            file.Name,
            Shortened(TextDecoder.Decode(file.Bytes, file.Name)),
            Provenance.Version
        );
    }

    private static IEnumerable<string[]> Rows(StudyView view)
    {
        foreach (var spec in SetupText.OneForEachHull(view))
        {
            var hull = view.FacilityAt(spec).Hull;
            var hydrostatics = hull.Hydrostatics;
            yield return
            [
                "Hull",
                $"{SetupText.HullName(view, spec)}: {SetupText.Particulars(hull)}, "
                    + $"volume {NumberText.Number(hydrostatics.Volume)} m³, "
                    + $"wetted area {NumberText.Number(hydrostatics.WettedArea)} m²",
            ];
        }

        var facility = view.FacilityAt(view.Positions[0].Spec);
        foreach (var spec in SetupText.OneForEachTank(view))
        {
            if (SetupText.TankSize(view, spec) is { } size)
                yield return [SetupText.TankName(view, spec), size];
        }

        var viscosity = $"ν = {NumberText.Number(1e6 * facility.Water.Viscosity)} mm²/s";
        yield return
        [
            "Water",
            $"{NumberText.Number(facility.Water.Density, 5)} kg/m³, {viscosity}, "
                + $"g = {NumberText.Number(facility.Water.Gravity)} m/s²",
        ];
        foreach (var axis in view.Study.Axes.Where(axis => axis.Alternatives is null))
            yield return [StudyView.Label(axis), $"{Values(view, axis)}\n{QuantityNames.Typeset(axis.Column.Meaning)}"];
        yield return
        [
            "Solver",
            $"{view.Study.Settings.Solver}, {facility.Grid.Resolution.ToString().ToLowerInvariant()} grid",
        ];
        yield return ["Points", $"{NumberText.Whole(view.Analysis.PointCount)}, references included"];
    }

    private static string Values(StudyView view, Axis axis)
    {
        var values = view.ValuesOf(axis);
        return values.Count > MaxListedValues
            ? $"{NumberText.Whole(values.Count)} values from {NumberText.Number(values[0])} to "
                + $"{NumberText.Number(values[^1])}"
            : string.Join(", ", values.Select(value => StudyView.Show(axis, value)));
    }

    private static string Shortened(string text)
    {
        var whole = text.ReplaceLineEndings("\n").Replace('\t', ' ').TrimEnd();
        var start = string.Join('\n', whole[..Math.Min(whole.Length, MaxFileLetters)].Split('\n').Take(MaxFileLines));
        return start == whole ? whole : $"{start}\n… and more; study.zip in the study's folder has it all.";
    }
}
