using Towtank.Geometry;
using Towtank.Grains;
using Towtank.Grains.Hosting;
using Towtank.Hydrodynamics;
using Towtank.Reports;
using Towtank.Studies;
using Towtank.Studies.Advice;
using Towtank.Studies.Corrections;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Tables;

namespace Towtank;

/// <summary>A study file, read and checked. Several threads may use it at once.</summary>
public sealed class TankStudy
{
    private const long CacheBytes = 512 << 20;

    private readonly Study study;
    private readonly SetupCache cache = new(CacheBytes);

    private TankStudy(Study study) => this.study = study;

    /// <summary>The study's <c>name</c>.</summary>
    public string Name => study.Name;

    /// <summary>What was assumed in reading the file.</summary>
    public IReadOnlyList<string> Warnings => study.Warnings;

    /// <summary>Reads a study file, and the hull and point files that it names.</summary>
    /// <exception cref="TowtankException">The file is wrong; the message gives the line and a remedy.</exception>
    public static TankStudy Load(string path)
    {
        try
        {
            return new TankStudy(Study.Load(path));
        }
        catch (InputException error)
        {
            throw new TowtankException(error.Message);
        }
    }

    /// <summary>
    /// Solves one point with the study's hull, tank and solver, on the calling thread. Nothing is stored.
    /// </summary>
    /// <param name="axes">
    /// A value for each axis that the study sweeps, by its column's name, such as <c>fn</c> or <c>hull_scale</c>. It
    /// need not be on the study's grid. <c>hull</c> and <c>tank</c> number the named hulls and tanks from 0.
    /// </param>
    /// <param name="cancellation">Abandons the solve.</param>
    /// <exception cref="TowtankException">The point cannot exist.</exception>
    public ResultRow Solve(IReadOnlyDictionary<string, double> axes, CancellationToken cancellation = default)
    {
        // A list of points may give one quantity in several ways, as fn on one row and speed on the next.
        var given = study.Axes.Where(axis => axes.ContainsKey(axis.Name)).ToList();
        var quantities = study.Axes.ToLookup(axis => axis.Quantity, axis => axis.Name);
        if (given.Count != axes.Count || quantities.Any(names => names.Count(axes.ContainsKey) != 1))
        {
            var wanted = string.Join(", ", quantities.Select(names => string.Join(" or ", names)));
            throw new TowtankException(
                $"the point gives {string.Join(", ", axes.Keys)}; give this study's axes: {wanted}"
            );
        }

        var spec = new PointSpec([.. given.Select(axis => axis.Name)], [.. given.Select(axis => axes[axis.Name])]);
        try
        {
            foreach (var axis in given)
            {
                if (SweepReader.Fault(axis, axes[axis.Name]) is { } fault)
                    throw new PointException(axis, fault);
            }

            var result = study.Resolve(spec).Solve(new SolveContext { Cancellation = cancellation, Cache = cache });
            var row = study.Describe(spec, result.Row).Set(LabelColumns.Role, Role.Planned.Name());
            return new ResultRow(row, study.Columns);
        }
        catch (InputException error)
        {
            throw new TowtankException(error.Message);
        }
        catch (PointException error)
        {
            throw new TowtankException($"at {spec}: {error.Axis.Name} {error.Message}");
        }
    }

    /// <summary>
    /// Does what <c>towtank run</c> does on one machine: solves the points that the folder lacks, and draws the page.
    /// </summary>
    /// <param name="folder">The study's folder, which is made if need be, or <c>s3://bucket/prefix</c>.</param>
    /// <param name="progress">Receives the fraction of the points that are done.</param>
    /// <param name="cancellation">Stops the run. Finished points are kept.</param>
    /// <returns>The table that <c>towtank export</c> writes: a row for each point, with its error columns.</returns>
    /// <exception cref="TowtankException">The folder is in use, or the run could not go on.</exception>
    public Task<IReadOnlyList<ResultRow>> RunAsync(
        string folder,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Answer(() => study, Exported, folder, progress, cancellation);

    /// <summary>
    /// Does what <c>towtank advise</c> does on one machine: judges the study's points as planned runs, and seeks
    /// remedies.
    /// </summary>
    /// <param name="folder">As for <see cref="RunAsync"/>.</param>
    /// <param name="limitPercent">The acceptable error of each quantity that has no limit of its own.</param>
    /// <param name="progress">Receives the fraction done, which falls whenever the search adds points.</param>
    /// <param name="cancellation">Stops the run. Finished points are kept.</param>
    /// <exception cref="TowtankException">The study cannot be advised on, or the run could not go on.</exception>
    public Task<AdviceResult> AdviseAsync(
        string folder,
        double? limitPercent = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Answer(() => study.ForAdvice(limitPercent), Advised, folder, progress, cancellation);

    /// <summary>
    /// Does what <c>towtank correct</c> does on one machine: corrects the measurements in the study's list of runs.
    /// </summary>
    /// <param name="folder">As for <see cref="RunAsync"/>.</param>
    /// <param name="progress">Receives the fraction done, which falls whenever the corrections add points.</param>
    /// <param name="cancellation">Stops the run. Finished points are kept.</param>
    /// <returns>The table <c>corrections</c>, in the list's order.</returns>
    /// <exception cref="TowtankException">The list has no sound measurements, or the run could not go on.</exception>
    public Task<IReadOnlyList<ResultRow>> CorrectAsync(
        string folder,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Answer(study.ForCorrections, Corrected, folder, progress, cancellation);

    private static IReadOnlyList<ResultRow> RowsOf(Table table) =>
        [.. table.Rows.Select(row => new ResultRow(row, table.Columns))];

    private static IReadOnlyList<ResultRow> Exported(StudyContents stored) =>
        RowsOf(stored.Analysis.Export(stored.ReadRows().GetValueOrDefault));

    private static IReadOnlyList<ResultRow> Corrected(StudyContents stored) =>
        RowsOf(CorrectionTable.Of(stored.Study, stored.Analysis.Corrections));

    private static AdviceResult Advised(StudyContents stored)
    {
        var advice = stored.Analysis.Advice;
        return new AdviceResult(
            RowsOf(new AdviceTable(stored.Study).Of(advice.Runs)),
            RowsOf(PlanTable.Of(advice))[0],
            [AdviceText.Counts(advice.Runs), .. AdviceText.WholePlan(advice)]
        );
    }

    private static async Task<T> Answer<T>(
        Func<Study> read,
        Func<StudyContents, T> answer,
        string folder,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        async Task<T> RunAndAnswer() => answer(await Run(read(), new StudyFolder(folder), progress, cancellation));
        try
        {
            return await Task.Run(RunAndAnswer, cancellation).ConfigureAwait(false);
        }
        catch (Exception error) when (error is InputException || StoreFaults.Includes(error))
        {
            throw new TowtankException(error.Message);
        }
    }

    private static async Task<StudyContents> Run(
        Study study,
        StudyFolder folder,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        await using var silo = new EmbeddedSilo(new SiloSettings { WritePage = StudyReport.Write });
        using var run = StudyRun.Open(study, folder, silo, retryFailed: false);
        var last = await run.Follow(
            status => progress?.Report((double)status.Done / Math.Max(status.Total, 1)),
            cancellation
        );
        if (last.State == StudyState.Stopped)
            throw new TowtankException($"{study.Name} stopped: {last.Message}");
        if (last.State != StudyState.Finished)
            throw new OperationCanceledException(cancellation);
        return StudyContents.Read(folder, study);
    }
}
