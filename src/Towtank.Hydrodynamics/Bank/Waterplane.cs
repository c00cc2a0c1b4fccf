namespace Towtank.Hydrodynamics.Bank;

/// <summary>How far a hull has gone down: metres at midships, and radians bow down.</summary>
internal readonly record struct SinkageAndTrim(double Sinkage, double Trim)
{
    public static SinkageAndTrim operator +(SinkageAndTrim a, SinkageAndTrim b) =>
        new(a.Sinkage + b.Sinkage, a.Trim + b.Trim);

    public static SinkageAndTrim operator *(double factor, SinkageAndTrim a) =>
        new(factor * a.Sinkage, factor * a.Trim);
}

/// <summary>∫ dA, ∫ x dA and ∫ x² dA over a waterplane.</summary>
internal readonly record struct Waterplane(double Area, double First, double Second)
{
    public Waterplane With(double area, double x) => new(Area + area, First + area * x, Second + area * x * x);

    /// <summary>The squat that displaces a volume whose moment about midships is <paramref name="moment"/>.</summary>
    public SinkageAndTrim Displacing(double volume, double moment)
    {
        var determinant = Area * Second - First * First;
        return new SinkageAndTrim(
            (volume * Second - moment * First) / determinant,
            (moment * Area - volume * First) / determinant
        );
    }
}
