using System.Numerics;
using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>
/// Influence matrices: what each singularity of unit strength, with its images, induces at each probe.
/// </summary>
internal static class Influence
{
    // In panel radii. At each change of formula the error is under 4e-4 of a source's field there, and 4e-3 of a ring's
    // far weaker one.
    private const float ExactSourceReach = 10;
    private const float QuadrupoleReach = 50;
    private const float ExactRingReach = 20;
    private const int Tile = Probes.TileSize;

    // The potential and the three components of its gradient are summed, each over a tile. The normal one comes after.
    private const int Sums = 4;

    /// <summary>One matrix for each quantity, with a row for each probe and a column for each singularity.</summary>
    public static Matrix[] Of(
        IReadOnlyList<Singularity> singularities,
        Probes probes,
        IReadOnlyList<FlowQuantity> quantities
    ) =>
        Lanes.AreWide
            ? Of<WideLanes>(singularities, probes, quantities)
            : Of<NativeLanes>(singularities, probes, quantities);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix[] Of<T>(
        IReadOnlyList<Singularity> singularities,
        Probes probes,
        IReadOnlyList<FlowQuantity> quantities
    )
        where T : struct, ILanes<T>
    {
        var matrices = quantities.Select(_ => Matrix.Unfilled(probes.Count, singularities.Count)).ToArray();
        var sums = Vectors.Aligned(stackalloc float[(Sums + 1) * Tile + Lanes.Widest]);
        var onProxies = Vectors.Aligned(stackalloc float[Sums * Tile + Lanes.Widest]);
        var images = new PlacedImages(singularities.Select(panel => panel.Images.Length).DefaultIfEmpty().Max());
        int[] places = [.. quantities.Select(quantity => (int)quantity)];
        var wantsNormal = quantities.Contains(FlowQuantity.Normal);
        for (var j = 0; j < singularities.Count; j++)
        {
            var panel = singularities[j];
            var pointReach = panel.Kind == SingularityKind.Source ? QuadrupoleReach * panel.Radius : float.MaxValue;
            images.Place(panel);
            for (var first = 0; first < probes.Count; first += Tile)
            {
                var tile = probes.TileAt(first);
                images.Sort(tile, pointReach);
                sums[..(Sums * Tile)].Clear();
                foreach (var near in images.Near)
                    AddPanel<T>(panel, panel.Images[near], probes, tile.Rows, ref sums[0]);
                if (!images.Far.IsEmpty)
                    AddPointSources<T>(images.Far, probes, tile.Rows, ref sums[0]);
                if (!images.Distant.IsEmpty)
                    AddThroughProxies<T>(images.Distant, tile.Proxies, onProxies, sums);
                if (wantsNormal)
                    ProjectOnNormals<T>(probes, tile.Rows, ref sums[0]);

                var count = tile.Rows.Count;
                for (var q = 0; q < matrices.Length; q++)
                    Keep<T>(sums.Slice(places[q] * Tile, Lanes.Padded(count)), count, ref matrices[q][first, j]);
            }
        }

        return matrices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddThroughProxies<T>(
        ReadOnlySpan<Vector4> sources,
        ProxyGrid proxies,
        Span<float> onProxies,
        Span<float> sums
    )
        where T : struct, ILanes<T>
    {
        var weights = proxies.Weights;
        onProxies.Clear();
        AddPointSources<T>(sources, proxies.Points, new Extent(0, weights.Columns), ref onProxies[0]);
        var product = new BatchProduct(weights.Stride, weights.Columns, Sums);
        product.Add<T>(new MatrixView(sums, Tile), weights.From(0), new MatrixView(onProxies, Tile));
    }

    /// <summary>Writes so many sums into a matrix, and zeros in the padding after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep<T>(Span<float> sums, int count, ref float target)
        where T : struct, ILanes<T>
    {
        if (count < sums.Length)
            sums[count..].Clear();
        for (var i = 0; i < sums.Length; i += T.Count)
            T.Store(T.Load(ref sums[0], i), ref target, i);
    }

    /// <summary>
    /// Most images are far from a whole tile, and this loop is where most of the time goes. Each is its place and,
    /// last, its strength. All lie at one x.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddPointSources<T>(ReadOnlySpan<Vector4> sources, Probes probes, Extent tile, ref float sums)
        where T : struct, ILanes<T>
    {
        ref float px = ref probes.X[tile.Start];
        ref float py = ref probes.Y[tile.Start];
        ref float pz = ref probes.Z[tile.Start];
        for (var i = 0; i < tile.Count; i += T.Count)
        {
            T x = T.All(sources[0].X) - T.Load(ref px, i);
            T xSquared = x * x;
            T atY = T.Load(ref py, i);
            T atZ = T.Load(ref pz, i);
            T potential = default;
            T pull = default;
            T alongY = default;
            T alongZ = default;
            foreach (ref readonly var source in sources)
            {
                T y = T.All(source.Y) - atY;
                T z = T.All(source.Z) - atZ;
                var inverse = T.InverseSqrt(T.MultiplyAdd(y, y, T.MultiplyAdd(z, z, xSquared)));
                var own = T.All(source.W) * inverse;
                var radial = own * (inverse * inverse);
                potential = potential + own;
                pull = pull + radial;
                alongY = T.MultiplyAdd(radial, y, alongY);
                alongZ = T.MultiplyAdd(radial, z, alongZ);
            }

            Add(new FlowLanes<T>(potential, pull * x, alongY, alongZ), MirrorImage.Itself, ref Unsafe.Add(ref sums, i));
        }
    }

    /// <summary>Each vector of points takes the cheapest formula that is good for the nearest of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPanel<T>(Singularity panel, MirrorImage image, Probes probes, Extent tile, ref float sums)
        where T : struct, ILanes<T>
    {
        var centre = image.Place(panel.Centre);
        var isRing = panel.Kind == SingularityKind.Ring;
        float exactReach = (isRing ? ExactRingReach : ExactSourceReach) * panel.Radius;
        float farReach = QuadrupoleReach * panel.Radius;
        ref float px = ref probes.X[tile.Start];
        ref float py = ref probes.Y[tile.Start];
        ref float pz = ref probes.Z[tile.Start];
        for (var i = 0; i < tile.Count; i += T.Count)
        {
            var x = T.Load(ref px, i) - T.All(centre.X);
            var y = (T.Load(ref py, i) - T.All(centre.Y)) * T.All(image.SignY);
            var z = (T.Load(ref pz, i) - T.All(centre.Z)) * T.All(image.SignZ);
            var squared = T.MultiplyAdd(x, x, T.MultiplyAdd(y, y, z * z));
            ref var at = ref Unsafe.Add(ref sums, i);
            if (T.AnyLess(squared, T.All(exactReach * exactReach)))
                Add(PanelFields<T>.Exact(panel, x, y, z), image, ref at);
            else if (isRing)
                Add(PanelFields<T>.Dipole(panel, x, y, z, squared), image, ref at);
            else if (T.AnyLess(squared, T.All(farReach * farReach)))
                Add(PanelFields<T>.Quadrupole(panel, x, y, z), image, ref at);
            else
                Add(PanelFields<T>.Monopole(T.All(panel.Area), x, y, z, squared), image, ref at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(FlowLanes<T> flow, MirrorImage image, ref float at)
        where T : struct, ILanes<T>
    {
        T.Store(T.MultiplyAdd(T.All(image.Weight), flow.Potential, T.Load(ref at, 0)), ref at, 0);
        T.Store(T.MultiplyAdd(T.All(image.Weight), flow.X, T.Load(ref at, Tile)), ref at, Tile);
        T.Store(T.MultiplyAdd(T.All(image.Weight * image.SignY), flow.Y, T.Load(ref at, 2 * Tile)), ref at, 2 * Tile);
        T.Store(T.MultiplyAdd(T.All(image.Weight * image.SignZ), flow.Z, T.Load(ref at, 3 * Tile)), ref at, 3 * Tile);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ProjectOnNormals<T>(Probes probes, Extent tile, ref float sums)
        where T : struct, ILanes<T>
    {
        for (var i = 0; i < tile.Count; i += T.Count)
        {
            var normal =
                T.Load(ref probes.NormalX[tile.Start], i) * T.Load(ref sums, Tile + i)
                + T.Load(ref probes.NormalY[tile.Start], i) * T.Load(ref sums, 2 * Tile + i)
                + T.Load(ref probes.NormalZ[tile.Start], i) * T.Load(ref sums, 3 * Tile + i);
            T.Store(normal, ref sums, 4 * Tile + i);
        }
    }
}
