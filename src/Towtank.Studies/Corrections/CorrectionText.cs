using Towtank.Studies.Advice;
using Towtank.Studies.Analysis;
using Towtank.Studies.Plans;
using static System.FormattableString;

namespace Towtank.Studies.Corrections;

/// <summary>Corrections in words, as the terminal and the page both show them.</summary>
internal static class CorrectionText
{
    private const string OutOfRange = " †";

    /// <summary>The resistance, the speed corrections and the other measurements, each where there are any.</summary>
    public static IEnumerable<TextGrid> Grids(Study study, IReadOnlyList<RunCorrection> runs)
    {
        var footnotes = new Footnotes();
        var shared = RunConditions.Shared(study, [.. runs.Select(run => run.Run.Position.Spec)]);
        GridColumn<RunCorrection>[] names =
        [
            new("Run", run => run.Run.Label),
            .. RunConditions.Columns(study, runs, run => run.Run.Position.Spec),
        ];
        var notes = new GridColumn<RunCorrection>("Caveats", run => CaveatsCell(run, footnotes));
        var hasResistance = runs.Any(run => run.Run.Ct is not null);
        var grids = new List<TextGrid>();
        if (hasResistance)
        {
            grids.Add(
                TextGrid.Of(
                    $"Resistance, as measured and without the tank{shared}",
                    runs,
                    [.. names, .. ResistanceColumns(), notes]
                )
            );
            grids.Add(SpeedGrid(runs, names));
        }

        var others = OtherMeasurement
            .All.Where(other => runs.Any(run => run.Run.Measured.Number(other.Measured) is not null))
            .ToList();
        if (others.Count > 0)
        {
            var caption =
                $"The {AdviceText.Listed(others.ConvertAll(other => other.Label), "and")}, "
                + $"as measured and in open water";
            grids.Add(
                TextGrid.Of(
                    hasResistance ? caption : caption + shared,
                    runs,
                    [.. names, .. others.SelectMany(OtherColumns), notes]
                )
            );
        }

        grids[0] = grids[0] with { Notes = footnotes.Lines };
        return grids;
    }

    /// <summary>The sentences that close the answer, the main one first.</summary>
    public static IReadOnlyList<string> Summary(IReadOnlyList<RunCorrection> runs) =>
        [
            Headline(runs),
            .. FormFactors(runs),
            "Each ± is what the correction adds to the measurement's own uncertainty.",
        ];

    /// <summary>How many runs are corrected, and by how much.</summary>
    private static string Headline(IReadOnlyList<RunCorrection> runs)
    {
        var corrected = runs.Count(run => run.OpenWaterCt is not null || run.Others.Count > 0);
        var count = $"{corrected} of {runs.Count} {(runs.Count == 1 ? "run is" : "runs are")} corrected.";
        var changes = runs.Select(ChangePercent).OfType<double>().ToList();
        if (changes.Count == 0)
            return count;
        var range = new[] { changes.Min(), changes.Max() }.Select(change => AdviceText.Percent(change)).Distinct();
        return $"{count} Without the walls and over a full bottom, "
            + $"the resistance changes by {string.Join(" to ", range)}.";
    }

    /// <summary>A sentence for each hull on its form factor.</summary>
    private static IEnumerable<string> FormFactors(IReadOnlyList<RunCorrection> runs)
    {
        var hulls = runs.Where(run => run.Run.Ct is not null)
            .GroupBy(run => run.FormFactor, ReferenceEqualityComparer.Instance)
            .ToList();
        foreach (var same in hulls)
        {
            var whose = hulls.Count == 1 ? "" : $" of {AdviceText.Runs([.. same.Select(run => run.Run.Label)])}";
            var formFactor = same.First().FormFactor;
            yield return Invariant($"The form factor{whose} is k = {formFactor.Value:0.000}, {Origin(formFactor)}.");
        }
    }

    private static string Origin(FormFactor formFactor)
    {
        var fit = formFactor.Fit;
        var fitted = Invariant($"{fit?.FormFactor:0.000} ± {fit?.StandardError:0.000}");
        var needed = Invariant(
            $"{Prohaska.MinSpeeds} speeds from Fn {Prohaska.MinFroudeNumber} to {Prohaska.MaxFroudeNumber} at one depth"
        );
        return (formFactor.Source, fit) switch
        {
            (FormFactorSource.Prohaska, _) => Invariant(
                $"by Prohaska's method from {fit!.Runs.Count} runs, to ± {fit.StandardError:0.000}"
            ),
            (FormFactorSource.Given, null) => "as the study file gives it",
            (FormFactorSource.Given, _) => $"as the study file gives it; Prohaska's method gives {fitted}",
            (_, null) => $"estimated from the hull, since Prohaska's method needs {needed}",
            _ => $"estimated from the hull, since the {fitted} of Prohaska's method is not credible",
        };
    }

    private static double? ChangePercent(RunCorrection run) => 100 * (run.OpenWaterCt?.Value / run.Run.Ct - 1);

    private static string CaveatsCell(RunCorrection run, Footnotes footnotes)
    {
        var notes = footnotes.Cite(run.Run.Label, run.Caveats);
        return run.State == NodeState.Ok ? notes : $"{run.State.Name()}{(notes == "" ? "" : $": see {notes}")}";
    }

    private static IEnumerable<GridColumn<RunCorrection>> ResistanceColumns() =>
        [
            new("Measured (N)", run => Amount(run.Run.Measured.Number(MeasuredColumns.Resistance), null)),
            new("Open water (N)", run => Amount(run.OpenWaterCt, run.Run.Tow.ReferenceForce)),
            new("Change", run => AdviceText.Percent(ChangePercent(run))),
            new("Deep water (N)", run => Amount(run.DeepWaterCt, run.Run.Tow.ReferenceForce)),
            new("Open-water Ct×1000", run => Amount(1000 * run.OpenWaterCt?.Value, null)),
        ];

    private static IEnumerable<GridColumn<RunCorrection>> OtherColumns(OtherMeasurement other)
    {
        var unit = other.ShownUnit == "" ? "" : $" ({other.ShownUnit})";
        yield return new($"Measured {other.Label}{unit}", run =>
            Amount(run.Run.Measured.Number(other.Measured) * other.PerUnit, null)
        );
        yield return new($"Open-water {other.Label}{unit}", run =>
            Amount(run.Others.GetValueOrDefault(other), other.PerUnit)
        );
    }

    private static TextGrid SpeedGrid(IReadOnlyList<RunCorrection> runs, IEnumerable<GridColumn<RunCorrection>> names)
    {
        static string Percent(double? percent) => percent is null ? "" : Invariant($"{percent:+0.00;-0.00;0.00} %");
        static string Formula(SpeedCorrection? formula) =>
            formula is null
                ? ""
                : (formula.Percent is null ? "none" : Percent(formula.Percent)) + (formula.IsInRange ? "" : OutOfRange);
        var grid = TextGrid.Of(
            "The speed correction ΔV/V, at which open water has the measured resistance",
            runs,
            [
                .. names,
                new("Computed", run => Percent(run.SpeedPercent)),
                new("Schuster", run => Formula(run.Schuster)),
                new("Tamura", run => Formula(run.Tamura)),
            ]
        );
        var isMarked = runs.Any(run => run.Schuster?.IsInRange is false || run.Tamura?.IsInRange is false);
        return grid with { Notes = isMarked ? ["† The run is outside the formula's range."] : [] };
    }

    private static string Amount(Corrected? corrected, double factor) =>
        Amount(corrected?.Value * factor, corrected?.Uncertainty * factor);

    // Four digits, with the uncertainty rounded up to the same place.
    private static string Amount(double? value, double? uncertainty)
    {
        if (value is not { } number)
            return "";
        var decimals = number == 0 ? 0 : Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(number))), 0, 9);
        string Shown(double amount) =>
            amount.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
        var place = Math.Pow(10, -decimals);
        return uncertainty is { } half
            ? $"{Shown(number)} ± {Shown(Math.Ceiling(half / place) * place)}"
            : Shown(number);
    }
}
