using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Towtank.Geometry.Import;
using Towtank.Geometry.Panelling;

namespace Towtank.Geometry.Hulls;

/// <summary>
/// A ship from a hull file, without its rudder. Its sections are cut from the file's own facets as they are asked for.
/// </summary>
internal sealed class MeshHull : OutlinedHull
{
    /// <summary>Goes up when the same file would give other panels, so that stored points are computed again.</summary>
    private const int Revision = 1;

    /// <summary>
    /// A transom or a barge's bow that is flat to within this share of the length is made quite flat.
    /// </summary>
    private const double FlatEnd = 0.003;

    private readonly EvictableSlicer slicer;
    private readonly Rudder? rudder;
    private readonly double midships;

    /// <param name="length">
    /// Between perpendiculars, the forward one at the waterline's end; null for the waterline's length.
    /// </param>
    /// <param name="import">Gives the same body again, so that its facets need not be kept.</param>
    public MeshHull(Body body, double? length, Func<Body>? import = null)
    {
        var bounds = body.Immersed;
        Breadth = bounds.Size.Y;
        Draught = -bounds.Min.Z;
        slicer = new EvictableSlicer(body, import);
        rudder = Rudder.Find(slicer.Value, bounds);
        var fore = Reach(bounds.Max.X, bounds.Min.X, Floats);
        var aft = Reach(bounds.Min.X, bounds.Max.X, Floats);
        WaterlineLength = fore - aft;
        Length = length ?? WaterlineLength;
        midships = fore - Length / 2;
        Bow = End(bounds.Max.X, bounds.Min.X) - midships;
        Stern = End(bounds.Min.X, bounds.Max.X) - midships;
        var content = SHA256.HashData(MemoryMarshal.AsBytes(body.Wetted.ToArray().AsSpan()));
        Identity = FormattableString.Invariant($"Mesh {Revision} {Convert.ToHexStringLower(content)} {Length:G12}");

        static bool Floats(Outline outline) => outline.WaterlineHalfBreadth > 0;
    }

    public override string Identity { get; }

    public override double Length { get; }

    public override double Breadth { get; }

    public override double Draught { get; }

    public override double Bow { get; }

    public override double Stern { get; }

    public double WaterlineLength { get; }

    public bool HadRudder => rudder is not null;

    public override Outline OutlineAt(double x)
    {
        var outline = Slice(Math.Clamp(x, Stern, Bow) + midships);
        var isTip = (x < Stern + 1e-9 * Length || x > Bow - 1e-9 * Length) && outline.Area < 1e-3 * Breadth * Draught;
        return isTip ? Envelope.Of([], Breadth, Draught) : outline;
    }

    private Outline Slice(double x) =>
        rudder is not null && x < rudder.Front ? slicer.Value.At(x, rudder.Top) : slicer.Value.At(x);

    private double End(double from, double towards)
    {
        var tip = Reach(from, towards, outline => outline.Area > 0);
        var step = FlatEnd * (towards - from);
        var atTip = Slice(tip).Area;
        var near = Slice(tip + step).Area;
        var further = Slice(tip + 2 * step).Area;
        return further < 1.25 * near
            ? Reach(tip, towards, outline => outline.Area >= Math.Max(atTip, 2 * near - further) * 0.98)
            : tip;
    }

    /// <summary>
    /// The first x on the way from one end of the body to the other at which the outline passes a test.
    /// </summary>
    private double Reach(double from, double towards, Func<Outline, bool> passes)
    {
        const int Steps = 400;
        var step = (towards - from) / Steps;
        var first = Enumerable.Range(0, Steps).FirstOrDefault(i => passes(Slice(from + i * step)), Steps / 2);
        var outside = from + Math.Max(0, first - 1) * step;
        var inside = from + first * step;
        for (var halving = 0; halving < 12; halving++)
        {
            var middle = (outside + inside) / 2;
            (outside, inside) = passes(Slice(middle)) ? (outside, middle) : (middle, inside);
        }

        return inside;
    }
}
