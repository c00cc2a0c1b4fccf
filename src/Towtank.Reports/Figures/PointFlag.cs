using Towtank.Studies.Analysis;
using Towtank.Studies.Points;

namespace Towtank.Reports.Figures;

/// <summary>The point that a mark stands for.</summary>
/// <param name="Row">Its row of the page's data. Several rows may share one point.</param>
internal readonly record struct PointLink(PointId Id, int Row);

/// <summary>Why a point has a mark of its own, in place of a dot.</summary>
internal enum PointFlag : byte
{
    Pending,
    Unresolved,
    Failed,

    /// <summary>The point is sound, but the quantity is too small there for its error to have a meaning.</summary>
    NoValue,

    /// <summary>The test cannot be clean, whatever its error is. So it is with those below.</summary>
    Aground,
    Choked,
    Cancelling,
    ImpossibleReference,
}

internal static class PointFlags
{
    /// <summary>The flag of a point that has no value to draw.</summary>
    public static PointFlag Of(NodeState state) =>
        state switch
        {
            NodeState.Pending => PointFlag.Pending,
            NodeState.Unresolved => PointFlag.Unresolved,
            NodeState.Failed => PointFlag.Failed,
            _ => PointFlag.NoValue,
        };

    public static string Name(this PointFlag flag) => flag.ToString().ToLowerInvariant();

    /// <summary>For a legend.</summary>
    public static string Meaning(this PointFlag flag) =>
        flag switch
        {
            PointFlag.NoValue => "too small to judge",
            PointFlag.Aground => "the hull grounds",
            PointFlag.Choked => "the tank is choked (solitons)",
            PointFlag.Cancelling => "walls and false bottom cancel",
            PointFlag.ImpossibleReference => "the reference grounds or is choked",
            _ => flag.Name(),
        };
}
