namespace Towtank.Geometry.Import.Orientation;

/// <summary>
/// Tells the bow of an upright hull from its stern. A transom or a bulb decides, wet or dry. Without either, the stern
/// is the end that is more cut up, is wider or has a skeg. Each sign is +1 if it puts the bow towards +x, −1 if towards
/// −x, and otherwise 0.
/// </summary>
internal sealed class BowDetection
{
    /// <summary>An end is cut up if its centre lies less than this share as deep as the other's.</summary>
    private const double CutUpDepth = 0.7;

    /// <summary>The same share for an end that is also clearly the wider. Ends closer than this are alike.</summary>
    private const double SlightlyCutUpDepth = 0.9;

    /// <summary>An end that is this many times as wide at the top as the other is clearly the wider.</summary>
    private const double ClearlyWider = 1.5;

    /// <summary>Ends whose breadths at the top differ by less than this share are alike.</summary>
    private const double SlightlyWider = 0.1;

    /// <summary>A wet transom covers at least this share of breadth times draught.</summary>
    private const double MinFlatFace = 0.1;

    /// <summary>It is also this many times as large as any flat face of the other end.</summary>
    private const double FlatFaceRatio = 4;

    private readonly HullEnd minus;
    private readonly HullEnd plus;
    private readonly int byFeatures;

    /// <param name="hull">The whole hull up to its deck, which lies at z = 0.</param>
    public BowDetection(IReadOnlyList<Triangle> hull)
    {
        (minus, plus) = HullEnd.Both(hull);
        var minusTip = minus.UpperTip();
        var plusTip = plus.UpperTip();
        var byTransom = Sign(IsTransom(minusTip, plusTip), IsTransom(plusTip, minusTip));
        byFeatures = byTransom != 0 ? byTransom : Sign(plus.HasBulb(), minus.HasBulb());
    }

    /// <param name="wetted">The part under water, which is asked only if the whole hull has neither feature.</param>
    public Finding Find(IReadOnlyList<Triangle> wetted)
    {
        if (byFeatures != 0)
            return Towards(byFeatures, Support.Found);

        var (wetMinus, wetPlus) = HullEnd.Both(wetted);
        var byWetFace = Sign(HasFlatFace(wetMinus, wetPlus), HasFlatFace(wetPlus, wetMinus));
        if (byWetFace != 0)
            return Towards(byWetFace, Support.Found);

        var byWetPart = Sign(IsCutUp(wetMinus, wetPlus), IsCutUp(wetPlus, wetMinus));
        var byWhole = Sign(IsCutUp(minus, plus), IsCutUp(plus, minus));
        var byDepth = Sign(IsShallower(minus, plus), IsShallower(plus, minus));

        // A raked bow is cut up too, but is then much narrower at the deck than the stern.
        var byBreadth = Sign(IsClearlyWider(minus, plus), IsClearlyWider(plus, minus));
        var bySkeg = Sign(minus.HasSkeg(), plus.HasSkeg());
        int[] signs = [byWetPart, byWhole, byDepth, byBreadth, bySkeg];
        var sign = Math.Sign(signs.Sum());
        if (signs.Contains(1) && signs.Contains(-1))
        {
            var isOutvoted = byWetPart == 0 || sign != byWetPart;
            return Towards(byWetPart != 0 ? byWetPart : 1, isOutvoted ? Support.Conflicting : Support.Weak);
        }

        if (byWetPart != 0 || (byWhole != 0 && byBreadth + bySkeg != 0))
            return Towards(sign, Support.Found);
        if (sign < 0)
            return Towards(1, Support.Conflicting);
        var areAlike = sign == 0 && AreEquallyWide(minus, plus) && AreEquallyWide(wetMinus, wetPlus);
        return Towards(1, areAlike ? Support.Assumed : Support.Weak);
    }

    private static Finding Towards(int sign, Support support) => new(sign * UnitVectors.X, support);

    private static int Sign(bool forPlus, bool forMinus) => (forPlus ? 1 : 0) - (forMinus ? 1 : 0);

    /// <summary>A square end is the stern if it is the wider, and clearly so if the other is square too.</summary>
    private static bool IsTransom((double Breadth, bool IsSquare) tip, (double Breadth, bool IsSquare) other) =>
        tip.IsSquare && tip.Breadth > (other.IsSquare ? ClearlyWider : 1) * other.Breadth;

    private static bool HasFlatFace(HullEnd end, HullEnd other) =>
        end.FlatFace > MinFlatFace && end.FlatFace > FlatFaceRatio * other.FlatFace;

    private static bool IsClearlyWider(HullEnd end, HullEnd other) => end.TopBreadth > ClearlyWider * other.TopBreadth;

    private static bool AreEquallyWide(HullEnd one, HullEnd other) =>
        Math.Abs(one.TopBreadth - other.TopBreadth) <= SlightlyWider * Math.Max(one.TopBreadth, other.TopBreadth);

    private static bool IsShallower(HullEnd end, HullEnd other) => end.Depth < SlightlyCutUpDepth * other.Depth;

    private static bool IsCutUp(HullEnd end, HullEnd other) =>
        end.Depth < CutUpDepth * other.Depth || (IsShallower(end, other) && IsClearlyWider(end, other));
}
