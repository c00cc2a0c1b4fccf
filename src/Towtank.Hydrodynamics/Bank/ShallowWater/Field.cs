using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>One value for each cell or face of a <see cref="Grid"/>, read and written a vector at a time.</summary>
internal readonly struct Field(float[] values)
{
    public float[] Values => values;

    /// <summary>
    /// The values from <paramref name="k"/> onwards. The grid's halo keeps every stencil in bounds, so none is checked.
    /// </summary>
    public Vector<float> this[int k]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (uint)k);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => value.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (uint)k);
    }

    public Field Copy() => new([.. values]);
}

/// <summary>
/// A value on every face: <paramref name="X"/> on those that x crosses, <paramref name="Y"/> on those that y crosses.
/// </summary>
internal sealed record FaceField(Field X, Field Y)
{
    public Field this[FaceDirection direction] => direction.IsX ? X : Y;
}

/// <summary>The unknowns of the shallow-water equations.</summary>
/// <param name="Rise">The depth of water less its depth at rest. Under the hull it is the pressure head.</param>
/// <param name="Velocity">The depth-averaged velocity over the ground.</param>
internal sealed record FlowState(Field Rise, FaceField Velocity)
{
    public IEnumerable<Field> Fields => [Rise, Velocity.X, Velocity.Y];
}
