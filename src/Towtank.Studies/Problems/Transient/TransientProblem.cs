using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Problems.Transient;

/// <summary>A hull followed in time: from rest, over a step, or over a false bottom with ends.</summary>
internal sealed class TransientProblem : IProblem
{
    public string Name => "transient";

    public IReadOnlyList<string> Solvers { get; } = ["panel"];

    public IReadOnlyList<Axis> Axes => Points.Axes.OfTow;

    public IProblemModel Read(Section file, StudySettings settings) =>
        new TransientModel(settings, new RunReader(file, settings));
}
