using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Problems;

/// <summary>A kind of problem. A new one is a folder here and a line in <see cref="ProblemRegistry"/>.</summary>
internal interface IProblem
{
    /// <summary>The value of <c>problem</c> in a study file.</summary>
    string Name { get; }

    /// <summary>The values of <c>solver</c>, the default first.</summary>
    IReadOnlyList<string> Solvers { get; }

    /// <summary>What a study may sweep, in the order of the columns.</summary>
    IReadOnlyList<Axis> Axes { get; }

    /// <summary>
    /// Reads the problem's own keys and tables. Whatever nobody asks <paramref name="file"/> for is refused as unknown.
    /// </summary>
    IProblemModel Read(Section file, StudySettings settings);
}

/// <summary>What every study file gives, whatever its problem.</summary>
/// <param name="Axes">The axes that the study's points give, after <see cref="AxisConversions"/>.</param>
/// <param name="StoresFields">
/// Whether points give their wave profiles and patterns. It never changes a point's id.
/// </param>
internal sealed record StudySettings(
    string Solver,
    Facility Facility,
    IReadOnlyList<Axis> Axes,
    AnalysisSettings Analysis,
    bool StoresFields
);

/// <summary>A problem with one hull, one tank and one value of each setting. Several threads use it at once.</summary>
internal interface IProblemModel
{
    /// <summary>The problem's own columns of <c>results</c>: inputs, then values.</summary>
    IReadOnlyList<Column> Columns { get; }

    /// <summary>The numeric columns that the analysis keeps for each point, for errors and for figures.</summary>
    IReadOnlyList<Column> Quantities { get; }

    /// <summary>The references that this study's points are compared with.</summary>
    IReadOnlyList<Comparison> Comparisons { get; }

    /// <summary>Takes microseconds. Throws <see cref="PointException"/> where the point cannot exist.</summary>
    CasePoint Resolve(PointSpec spec);
}
