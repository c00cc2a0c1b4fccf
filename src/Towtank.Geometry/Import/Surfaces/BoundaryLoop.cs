using Towtank.Numerics;

namespace Towtank.Geometry.Import.Surfaces;

/// <summary>
/// A closed boundary on a surface, as curves in space, as curves in the surface's parameters (u, v), or as both.
/// </summary>
internal sealed record BoundaryLoop(IReadOnlyList<Curve> InSpace, IReadOnlyList<Curve> InParameters)
{
    /// <summary>A line in space may be a curve in (u, v), and the reverse, so lines are divided too.</summary>
    private const int MinChords = 16;

    /// <summary>The boundary in space as a polygon; empty if it is given only in parameters.</summary>
    public List<Point3> Points { get; } =
        Chain([.. InSpace.Select(curve => curve.Samples(MinChords).ConvertAll(t => curve.At(t)))]);

    /// <summary>The boundary in parameters as a polygon; empty if it is given only in space.</summary>
    public List<Point3> Places(Surface surface)
    {
        // The two parameters may differ greatly in range, so the curves are sampled in shares of each.
        var inShares = Transform.Identity with
        {
            X = UnitVectors.X / surface.U.Range,
            Y = UnitVectors.Y / surface.V.Range,
            Z = default,
        };
        var pieces = InParameters.Select(curve => curve.Moved(inShares));
        return Chain([.. pieces.Select(curve => curve.Samples(1).ConvertAll(t => curve.At(t)))])
            .ConvertAll(share => new Point3(share.X * surface.U.Range, share.Y * surface.V.Range, 0));
    }

    /// <summary>
    /// Joins pieces in the order given. Programs disagree on which way a reversed edge's curves run, so each piece is
    /// turned if that brings its start clearly nearer to the end of the one before.
    /// </summary>
    private static List<Point3> Chain(List<List<Point3>> pieces)
    {
        if (pieces.Count < 2)
            return pieces.FirstOrDefault() ?? [];
        var rounding = 1e-6 * Bounds.Of(pieces.SelectMany(piece => piece)).Size.Length;
        var asGiven = Follow(pieces[0], out var gapsAsGiven);
        var turned = Follow([.. Enumerable.Reverse(pieces[0])], out var gapsTurned);
        return IsClearlyLess(gapsTurned, gapsAsGiven) ? turned : asGiven;

        bool IsClearlyLess(double gap, double other) => gap < other / 2 - rounding;

        List<Point3> Follow(List<Point3> first, out double gaps)
        {
            List<Point3> chain = [.. first];
            gaps = 0;
            foreach (var piece in pieces.Skip(1))
            {
                var toStart = (piece[0] - chain[^1]).Length;
                var toEnd = (piece[^1] - chain[^1]).Length;
                var turns = IsClearlyLess(toEnd, toStart);
                gaps += turns ? toEnd : toStart;
                chain.AddRange(turns ? Enumerable.Reverse(piece) : piece);
            }

            gaps += (chain[0] - chain[^1]).Length;
            return chain;
        }
    }
}
