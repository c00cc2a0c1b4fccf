using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>How far a value can be trusted, from best to worst.</summary>
internal enum NodeState : byte
{
    Ok,
    Pending,
    Unresolved,
    Failed,
}

internal static class NodeStates
{
    /// <summary>As tables and pages spell it.</summary>
    public static string Name(this NodeState state) =>
        state switch
        {
            NodeState.Ok => PointColumns.Ok,
            NodeState.Pending => "pending",
            NodeState.Unresolved => PointColumns.Unresolved,
            _ => PointColumns.Failed,
        };
}

/// <summary>
/// The little that the analysis keeps of a point: its state, and its problem's <c>Quantities</c> once it has finished.
/// </summary>
internal sealed class Outcome(PointId id)
{
    // Only the quantities that have a value. Many outcomes share one array of them.
    private Column[] quantities = [];
    private double[] values = [];
    private Slice[] watchers = [];

    public PointId Id => id;

    public NodeState State { get; private set; } = NodeState.Pending;

    /// <summary>How the study asks for this point; null for a stored point that it has not asked for.</summary>
    public PointSpec? Spec { get; set; }

    /// <summary>Why the study asks for this point, if it does.</summary>
    public Role Role { get; set; }

    public string? Solver { get; private set; }

    /// <summary>The row's message. It is kept only in a study of planned or measured runs, which is small.</summary>
    public string? Message { get; set; }

    /// <summary>An unresolved point may have values too: look at <see cref="State"/> before drawing one.</summary>
    public double? this[Column quantity]
    {
        get
        {
            for (var i = 0; i < values.Length; i++)
            {
                if (quantities[i].Name == quantity.Name)
                    return double.IsNaN(values[i]) ? null : values[i];
            }

            return null;
        }
    }

    public bool Flag(Column flag) => this[flag] == 1;

    /// <summary>A copy of a finished outcome with one other value. It is no part of the study.</summary>
    public Outcome With(Column quantity, double? value)
    {
        var copy = (Outcome)MemberwiseClone();
        // The first of two cells with one name is the one that is found.
        copy.quantities = [quantity, .. quantities];
        copy.values = [value ?? double.NaN, .. values];
        return copy;
    }

    public void Watch(Slice slice)
    {
        if (Array.LastIndexOf(watchers, slice) < 0)
            watchers = watchers.Length == 0 ? slice.Alone : [.. watchers, slice];
    }

    /// <param name="present">The quantities to keep, for each of which the row has a value.</param>
    public void Finish(Row row, Column[] present)
    {
        foreach (var slice in watchers)
            slice.Invalidate();
        quantities = present;
        values = Array.ConvertAll(quantities, quantity =>
            quantity.Type == ColumnType.Flag ? Convert.ToDouble(row.Flag(quantity)) : row.Number(quantity) ?? double.NaN
        );
        Solver = string.Intern(row.Text(PointColumns.Solver) ?? "");
        State = row.Text(PointColumns.Status) switch
        {
            PointColumns.Ok => NodeState.Ok,
            PointColumns.Unresolved => NodeState.Unresolved,
            _ => NodeState.Failed,
        };
    }
}
