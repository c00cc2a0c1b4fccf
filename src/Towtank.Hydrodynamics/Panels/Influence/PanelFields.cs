using System.Runtime.CompilerServices;
using Towtank.Numerics;

namespace Towtank.Hydrodynamics.Panels;

/// <summary>A potential and its gradient at a vector of points.</summary>
internal readonly record struct FlowLanes<T>(T Potential, T X, T Y, T Z);

/// <summary>
/// The field of one panel at offsets (x, y, z) from its centre: exact, or by the first terms of its far-field series.
/// </summary>
internal static class PanelFields<T>
    where T : struct, ILanes<T>
{
    /// <summary>A point source of the panel's area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FlowLanes<T> Monopole(T area, T x, T y, T z, T distanceSquared)
    {
        var inverse = T.InverseSqrt(distanceSquared);
        var potential = area * inverse;
        var radial = potential * inverse * (default(T) - inverse);
        return new FlowLanes<T>(potential, radial * x, radial * y, radial * z);
    }

    /// <summary>A point dipole: φ = A n·r / r³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FlowLanes<T> Dipole(Singularity panel, T x, T y, T z, T distanceSquared)
    {
        T nx = T.All(panel.Normal.X);
        T ny = T.All(panel.Normal.Y);
        T nz = T.All(panel.Normal.Z);
        var inverse = T.InverseSqrt(distanceSquared);
        var inverse2 = inverse * inverse;
        var scale = T.All(panel.Area) * inverse * inverse2;
        var potential = scale * T.MultiplyAdd(nx, x, T.MultiplyAdd(ny, y, nz * z));
        var radial = T.All(-3) * potential * inverse2;
        return new FlowLanes<T>(
            potential,
            T.MultiplyAdd(radial, x, scale * nx),
            T.MultiplyAdd(radial, y, scale * ny),
            T.MultiplyAdd(radial, z, scale * nz)
        );
    }

    /// <summary>φ = A / r + rᵀ Q r / r⁵.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static FlowLanes<T> Quadrupole(Singularity panel, T x, T y, T z)
    {
        var diagonal = panel.QuadrupoleDiagonal;
        var off = panel.QuadrupoleOffDiagonal;
        var qx = T.MultiplyAdd(T.All(diagonal.X), x, T.MultiplyAdd(T.All(off.Z), y, T.All(off.Y) * z));
        var qy = T.MultiplyAdd(T.All(off.Z), x, T.MultiplyAdd(T.All(diagonal.Y), y, T.All(off.X) * z));
        var qz = T.MultiplyAdd(T.All(off.Y), x, T.MultiplyAdd(T.All(off.X), y, T.All(diagonal.Z) * z));
        var inverse = T.InverseSqrt(T.MultiplyAdd(x, x, T.MultiplyAdd(y, y, z * z)));
        var inverse2 = inverse * inverse;
        var inverse5 = inverse2 * inverse2 * inverse;
        var first = T.All(panel.Area) * inverse;
        var second = T.MultiplyAdd(qx, x, T.MultiplyAdd(qy, y, qz * z)) * inverse5;
        var radial = (T.All(-5) * second - first) * inverse2;
        var twice = inverse5 + inverse5;
        return new FlowLanes<T>(
            first + second,
            T.MultiplyAdd(radial, x, twice * qx),
            T.MultiplyAdd(radial, y, twice * qy),
            T.MultiplyAdd(radial, z, twice * qz)
        );
    }

    /// <summary>
    /// The closed forms, summed over the edges. With r₁ and r₂ the distances to an edge's ends, s its length, ν its
    /// outward normal, d the point's distance inside it and h the height above the panel, a source has φ = Σ d Λ − h Ω
    /// and ∇φ = −Σ ν Λ − Ω n, where Λ = ln((r₁ + r₂ + s) / (r₁ + r₂ − s)). A ring has φ = Ω and the velocity of Biot
    /// and Savart. A point in the plane counts as above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static FlowLanes<T> Exact(Singularity panel, T x, T y, T z)
    {
        T along = Project(panel.Along, x, y, z);
        T across = Project(panel.Across, x, y, z);
        T height = Project(panel.Normal, x, y, z);
        T sumAlong = default;
        T sumAcross = default;
        T sumInside = default;
        T turnRe = T.All(1);
        T turnIm = default;
        var edges = panel.Edges;
        var toEnd = Distance(edges[0], along, across, height);
        for (var k = 3; k >= 0; k--)
        {
            var edge = edges[k];
            var toStart = Distance(edge, along, across, height);
            T both = toStart + toEnd;
            T length = T.All(edge.Length);
            T outAlong = T.All(edge.Outward.X);
            T outAcross = T.All(edge.Outward.Y);
            var inside = T.MultiplyAdd(
                T.All(edge.Start.X) - along,
                outAlong,
                (T.All(edge.Start.Y) - across) * outAcross
            );
            var excess = T.Max(both - length, T.All(1e-7f * panel.Radius));
            var cosine = T.All(0.5f) * excess * (both + length);

            // Half the solid angle is the sum of the edges' arguments, so it is the argument of their product.
            var scale = T.All(1) / T.MultiplyAdd(both, both, T.All(1e-30f));
            T re = T.MultiplyAdd(T.Abs(height), both, cosine) * scale;
            T im = inside * length * scale;
            (turnRe, turnIm) = (turnRe * re - turnIm * im, T.MultiplyAdd(turnRe, im, turnIm * re));

            var weight =
                panel.Kind == SingularityKind.Source
                    ? T.Log((both + length) / excess)
                    : length * both / T.Max(toStart * toEnd * cosine, T.All(1e-30f));
            sumAlong = T.MultiplyAdd(outAlong, weight, sumAlong);
            sumAcross = T.MultiplyAdd(outAcross, weight, sumAcross);
            sumInside = T.MultiplyAdd(inside, weight, sumInside);
            toEnd = toStart;
        }

        var solidAngle = Lanes.Angle(turnIm, turnRe) * T.IfNegative(height, T.All(-2), T.All(2));
        return panel.Kind == SingularityKind.Source
            ? Against(panel, sumInside - height * solidAngle, sumAlong, sumAcross, solidAngle)
            : Against(panel, solidAngle, height * sumAlong, height * sumAcross, sumInside);
    }

    /// <summary>The flow whose velocity is minus the given one, turned from the panel's axes to the tank's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FlowLanes<T> Against(Singularity panel, T potential, T along, T across, T normal)
    {
        var a = -panel.Along;
        var b = -panel.Across;
        var n = -panel.Normal;
        return new FlowLanes<T>(
            potential,
            Project(new(a.X, b.X, n.X), along, across, normal),
            Project(new(a.Y, b.Y, n.Y), along, across, normal),
            Project(new(a.Z, b.Z, n.Z), along, across, normal)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Project(System.Numerics.Vector3 axis, T x, T y, T z) =>
        T.MultiplyAdd(T.All(axis.X), x, T.MultiplyAdd(T.All(axis.Y), y, T.All(axis.Z) * z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Distance(PanelEdge edge, T along, T across, T height)
    {
        T u = along - T.All(edge.Start.X);
        T v = across - T.All(edge.Start.Y);
        return T.Sqrt(T.MultiplyAdd(u, u, T.MultiplyAdd(v, v, height * height)));
    }
}
