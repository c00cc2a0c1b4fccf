using Towtank.Studies;
using Towtank.Studies.Points;

namespace Towtank.Grains.Work;

/// <summary>A point from when a silo is given it until the coordinator has its row.</summary>
internal sealed class PointJob(Assignment assignment) : IProgress<double>
{
    private double progress = double.NaN;
    private int released;
    private CasePoint? point;

    public Assignment Assignment => assignment;

    public PointId Id => new(assignment.PointId);

    public CasePoint Point => point ?? throw new InvalidOperationException("The point has not been resolved.");

    /// <summary>Null unless the point is in a slot.</summary>
    public double? Progress =>
        Volatile.Read(ref progress) is var fraction and not double.NaN && !IsReleased ? fraction : null;

    /// <summary>Whether the point has left its slot, or will never enter one.</summary>
    public bool IsReleased => Volatile.Read(ref released) == 1;

    public TimeSpan SolveTime { get; set; }

    /// <summary>False if this build does not make of the assignment what the coordinator's did.</summary>
    public bool Resolve(Study study)
    {
        try
        {
            point = study.Resolve(PointSpec.Decode(assignment.Spec));
            return point.Id == Id;
        }
        catch (PointException)
        {
            return false;
        }
    }

    public void Report(double value) => Volatile.Write(ref progress, double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1));

    /// <summary>True the first time only.</summary>
    public bool TryRelease() => Interlocked.Exchange(ref released, 1) == 0;
}
