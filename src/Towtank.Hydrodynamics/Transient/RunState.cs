using System.Runtime.InteropServices;

namespace Towtank.Hydrodynamics.Transient;

/// <summary>
/// A run as far as it has got. It is all that a checkpoint holds, and all that the steps to come depend on.
/// </summary>
internal sealed class RunState(SurfaceHistory history)
{
    private const int Format = 1;

    public SurfaceHistory History { get; set; } = history;

    /// <summary>One for each step taken, from step 0.</summary>
    public List<LoadParts> Loads { get; } = [];

    /// <summary>The surface's level at each snapshot so far.</summary>
    public List<float[]> Levels { get; } = [];

    public int Iterations { get; set; }

    /// <summary>
    /// Null if the bytes were saved in another format, or by a run that takes another number of snapshots.
    /// </summary>
    public static RunState? FromBytes(byte[] bytes, int snapshots)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (reader.ReadInt32() != Format || reader.ReadInt32() != snapshots)
            return null;
        var state = new RunState(SurfaceHistory.Of(Arrays())) { Iterations = reader.ReadInt32() };
        state.Levels.AddRange(Arrays());
        state.Loads.AddRange(Values<LoadParts>());
        return state;

        float[][] Arrays() => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => Values<float>())];

        T[] Values<T>()
            where T : struct => MemoryMarshal.Cast<byte, T>(reader.ReadBytes(reader.ReadInt32())).ToArray();
    }

    public byte[] ToBytes(int snapshots)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Format);
        writer.Write(snapshots);
        Arrays([.. History.Arrays]);
        writer.Write(Iterations);
        Arrays(Levels);
        Values(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(Loads)));
        return stream.ToArray();

        void Arrays(List<float[]> arrays)
        {
            writer.Write(arrays.Count);
            arrays.ForEach(array => Values(MemoryMarshal.AsBytes(array.AsSpan())));
        }

        void Values(ReadOnlySpan<byte> values)
        {
            writer.Write(values.Length);
            writer.Write(values);
        }
    }
}
