using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Studies.Configurations;
using Towtank.Studies.Corrections;
using Towtank.Studies.Designs;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Tables;
using Towtank.Studies.Verdicts;

namespace Towtank.Studies;

/// <summary>A study file, read and checked. It never changes, and several threads may use it at once.</summary>
internal sealed class Study
{
    /// <summary>The name under which a study's folder keeps its <see cref="Snapshot"/>.</summary>
    public const string SnapshotFileName = "study.zip";

    private const int MaxPointsWithFields = 300;
    private const int PointsSortedTogether = 1024;
    private readonly Lazy<byte[]> snapshot;
    private readonly ConfigurationSet configurations;

    private Study(StudySource source, bool? fields = null)
    {
        var file = TomlReader.Read(source);
        Name = file.Text("name") ?? Path.GetFileNameWithoutExtension(source.Study.Name);
        if (string.IsNullOrWhiteSpace(Name) || Name.Length > 200 || Name.Any(char.IsControl))
            throw file.Error("name", "cannot name a study; give one line of 1 to 200 characters");
        var problem = file.Choice("problem", [.. ProblemRegistry.All.Select(kind => kind.Name)]);
        Problem = ProblemRegistry.All.FirstOrDefault(kind => kind.Name == problem) ?? ProblemRegistry.All[0];
        var solver = file.Choice("solver", Problem.Solvers) ?? Problem.Solvers[0];
        Design = SweepReader.Read(file, Problem.Axes);
        Purpose = source.Purpose;
        Purpose.Check(file, Problem, solver, Design);
        var storesFields = file.Table("output").Flag("fields")
            ?? (Design.Count <= MaxPointsWithFields && Purpose == StudyPurpose.Sweep);
        ConfigurationAxes = [.. Axes.Where(axis => axis.Alternatives is not null || axis.Setting is not null)];
        IReadOnlyList<Axis> convertedAxes = [.. Axes.Select(AxisConversions.Converted).Distinct()];

        // Each configuration is read from a copy of the file, into which a point's values have been put.
        Configuration ReadConfiguration(Section copy)
        {
            var facility = FacilityReader.Read(copy, convertedAxes);
            var analysis = Purpose.Adjust(AnalysisReader.Read(copy, Design, facility.Grid), source.AdviceLimit);
            var settings = new StudySettings(solver, facility, convertedAxes, analysis, fields ?? storesFields);
            return new Configuration(copy, settings, Problem.Read(copy, settings));
        }

        configurations = new ConfigurationSet(source, file, ConfigurationAxes, ReadConfiguration);
        var first = configurations.At(Design[0], axis => Design.PlaceOf(0, axis));
        Settings = first.Settings;
        Model = new SweptModel(configurations, first);
        Rule = VerdictRuleReader.Read(file, this, hasOwnLimit: source.AdviceLimit is not null);
        Labels = [.. LabelColumns.All.Union(ConfigurationAxes.Select(axis => axis.Column))];
        Columns = [.. PointColumns.Around(Model.Columns), .. Labels];
        snapshot = new Lazy<byte[]>(source.ToSnapshot);
    }

    /// <summary>The user's text: not fit for a path as it stands.</summary>
    public string Name { get; }

    public IProblem Problem { get; }

    public IProblemModel Model { get; }

    /// <summary>What makes a run clean.</summary>
    public VerdictRule Rule { get; }

    /// <summary>Those of the first point. Its facility is the only part that differs from point to point.</summary>
    public StudySettings Settings { get; }

    public Design Design { get; }

    /// <summary>That of the first point. For any other, see <see cref="FacilityAt"/>.</summary>
    public Facility Facility => Settings.Facility;

    /// <summary>The axes that the study's points give.</summary>
    public IReadOnlyList<Axis> Axes => Design.Axes;

    /// <summary>Those of <see cref="Axes"/> that choose a hull or a tank, or replace a setting.</summary>
    public IReadOnlyList<Axis> ConfigurationAxes { get; }

    /// <summary>The columns that <see cref="Describe"/> adds to a point's inputs, and <c>role</c>.</summary>
    public IReadOnlyList<Column> Labels { get; }

    /// <summary>The columns of <c>results</c>.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>What was assumed in reading the study, to be shown once.</summary>
    public IReadOnlyList<string> Warnings => configurations.Warnings;

    public StudyPurpose Purpose { get; }

    /// <summary>The study file and every file that it names, as one archive.</summary>
    public byte[] Snapshot => snapshot.Value;

    /// <summary>Reads a study and checks every one of its points. Throws <see cref="InputException"/>.</summary>
    public static Study Load(string path) => new Study(StudySource.FromDisk(path)).Checked();

    /// <summary>Reads a study whose points are planned runs to advise on.</summary>
    /// <param name="limitPercent">The acceptable error, in place of the study file's threshold.</param>
    public static Study LoadForAdvice(string path, double? limitPercent = null) =>
        new Study(StudySource.FromDisk(path).ForAdvice(limitPercent)).Checked();

    /// <summary>
    /// Reads a study for the command that last used a folder, or as a plain study if that command cannot take it now.
    /// </summary>
    /// <param name="snapshot">The folder's copy of the study.</param>
    public static Study LoadAsLastUsed(string path, byte[] snapshot)
    {
        try
        {
            return new Study(StudySource.FromDisk(path).ForCommandOf(StudySource.FromSnapshot(snapshot))).Checked();
        }
        catch (InputException)
        {
            return Load(path);
        }
    }

    /// <summary>Reads a study whose points are measured runs to correct.</summary>
    public static Study LoadForCorrections(string path) =>
        new Study(StudySource.FromDisk(path).ForCorrections()).Checked();

    /// <summary>Rebuilds a study that was checked when it was loaded. It reads nothing from disk.</summary>
    public static Study FromSnapshot(byte[] snapshot) => new(StudySource.FromSnapshot(snapshot));

    /// <summary>
    /// The same study and the same points, but solving one gives its wave fields however large the study is.
    /// </summary>
    public Study WithFields() => new(StudySource.FromSnapshot(Snapshot), fields: true);

    /// <summary>The same study, as <see cref="LoadForAdvice"/> would have read it.</summary>
    public Study ForAdvice(double? limitPercent) =>
        new Study(StudySource.FromSnapshot(Snapshot).ForAdvice(limitPercent)).Checked();

    /// <summary>The same study, as <see cref="LoadForCorrections"/> would have read it.</summary>
    public Study ForCorrections() => new Study(StudySource.FromSnapshot(Snapshot).ForCorrections()).Checked();

    public CasePoint Resolve(PointSpec spec) => Model.Resolve(spec);

    /// <summary>Throws <see cref="InputException"/> where the study file does not allow the point's settings.</summary>
    public Configuration ConfigurationAt(PointSpec spec) => configurations.At(spec);

    /// <summary>A point's own hull, tank and water.</summary>
    public Facility FacilityAt(PointSpec spec) => ConfigurationAt(spec).Facility;

    /// <summary>A new row with a point's inputs, its study's name, its hull and tank, and its swept settings.</summary>
    /// <param name="solved">The point's row, whose values are kept and whose inputs and labels are replaced.</param>
    public Row Describe(PointSpec spec, Row? solved = null)
    {
        var configuration = ConfigurationAt(spec);
        var point = configuration.Resolve(spec);

        // The ship's speed depends on the scale, which is no part of the id.
        var row = solved?.Without([.. Labels, Points.Axes.ShipSpeed.Column]) ?? new Row();
        row.Take(point.Inputs()).Take(configuration.Labels).Set(LabelColumns.Study, Name);
        foreach (var axis in ConfigurationAxes.Where(spec.Has))
            axis.Write(row, spec[axis]);
        return row;
    }

    /// <summary>Whether a point that the study file does not give, and its references, can exist.</summary>
    public bool CanSolve(PointSpec spec)
    {
        try
        {
            foreach (var point in ReferencesOf(spec).Append(spec))
                Resolve(point);
            return true;
        }
        catch (Exception error) when (error is PointException or InputException)
        {
            return false;
        }
    }

    public IEnumerable<PointSpec> ReferencesOf(PointSpec spec)
    {
        for (var i = 0; i < Model.Comparisons.Count; i++)
        {
            if (Model.Comparisons[i].ReferenceOf(spec) is { } reference)
                yield return reference;
        }
    }

    /// <summary>
    /// The same point on the coarse, default and fine grids; nothing unless the study asks for uncertainty.
    /// </summary>
    public IEnumerable<PointSpec> OnThreeGrids(PointSpec spec) =>
        Settings.Analysis.Uncertainty
            ? Enum.GetValues<Resolution>().Select(grid => spec.With(Variants.Grid, (int)grid))
            : [];

    /// <summary>
    /// Each distinct point once: the references, then the rest from coarse to fine, then their repeats on other grids.
    /// A point that shares its geometry with one not far before it moves up to follow that, while the matrices are
    /// still in the cache.
    /// </summary>
    public IEnumerable<CasePoint> Schedule()
    {
        var specs = Design.CoarseToFine().Select(index => Design[index]);
        var repeats = Settings.Analysis.Uncertainty ? specs.SelectMany(OnThreeGrids) : [];
        IEnumerable<PointSpec>[] stages =
        [
            specs.SelectMany(ReferencesOf).Distinct(),
            specs,
            repeats.SelectMany(spec => ReferencesOf(spec).Append(spec)),
        ];
        return stages
            .SelectMany(stage => stage.Select(Resolve).Chunk(PointsSortedTogether))
            .SelectMany(points => points.GroupBy(point => point.GeometryKey).SelectMany(alike => alike))
            .DistinctBy(point => point.Id);
    }

    private Study Checked()
    {
        new DesignCheck(this, configurations).Run();
        if (Purpose == StudyPurpose.Corrections)
            MeasurementCheck.Run(this);
        return this;
    }
}
