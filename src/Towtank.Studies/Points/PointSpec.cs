using System.Globalization;

namespace Towtank.Studies.Points;

/// <summary>
/// A value on each of some axes: with its study, all that is needed to solve a point. A grain carries it as
/// <see cref="Encode"/>'s text.
/// </summary>
internal sealed class PointSpec : IEquatable<PointSpec>
{
    private readonly string[] names;
    private readonly double[] values;

    /// <summary>Takes both arrays as its own. Many specifications may share one array of names.</summary>
    public PointSpec(string[] names, double[] values)
    {
        this.names = names;
        this.values = values;
    }

    public static PointSpec Empty { get; } = new([], []);

    public double? this[Axis axis] => IndexOf(axis) is >= 0 and var i ? values[i] : null;

    public static PointSpec Decode(string text)
    {
        var pairs = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)).ToList();
        if (pairs.Exists(pair => pair.Length != 2))
            throw new FormatException($"'{text}' does not specify a point.");
        return new PointSpec(
            [.. pairs.Select(pair => pair[0])],
            [.. pairs.Select(pair => double.Parse(pair[1], CultureInfo.InvariantCulture))]
        );
    }

    public string Encode() =>
        string.Join(' ', names.Zip(values, (name, value) => FormattableString.Invariant($"{name}={value:R}")));

    public bool Has(Axis axis) => IndexOf(axis) >= 0;

    public PointSpec With(Axis axis, double value)
    {
        var i = IndexOf(axis);
        if (i < 0)
            return new PointSpec([.. names, axis.Name], [.. values, value]);
        double[] changed = [.. values];
        changed[i] = value;
        return new PointSpec(names, changed);
    }

    public PointSpec Without(Axis axis) =>
        IndexOf(axis) is >= 0 and var i
            ? new PointSpec([.. names[..i], .. names[(i + 1)..]], [.. values[..i], .. values[(i + 1)..]])
            : this;

    /// <summary>The same, with another axis in the place of one that it has.</summary>
    public PointSpec Replacing(Axis old, Axis axis, double value)
    {
        string[] changedNames = [.. names];
        double[] changedValues = [.. values];
        changedNames[IndexOf(old)] = axis.Name;
        changedValues[IndexOf(old)] = value;
        return new PointSpec(changedNames, changedValues);
    }

    /// <summary>The values on the axes of these names, in their order.</summary>
    public PointSpec Only(string[] wanted)
    {
        if (!names.AsSpan().ContainsAny(wanted))
            return Empty;
        var present = Array.FindAll(wanted, name => names.Contains(name));
        return new PointSpec(present, Array.ConvertAll(present, name => values[Array.IndexOf(names, name)]));
    }

    /// <summary>Specifications are equal only if they give their axes in one order.</summary>
    public PointSpec InOrderOf(IEnumerable<Axis> axes) => Only([.. axes.Select(axis => axis.Name)]);

    public bool Equals(PointSpec? other) =>
        other is not null && names.SequenceEqual(other.names) && values.SequenceEqual(other.values);

    public override bool Equals(object? obj) => Equals(obj as PointSpec);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var value in values)
            hash.Add(value);
        return hash.ToHashCode();
    }

    /// <summary>For people: <c>fn = 0.3, h_over_d = 1.2</c>.</summary>
    public override string ToString() =>
        string.Join(", ", names.Zip(values, (name, value) => $"{name} = {Show(value)}"));

    /// <summary>A number as a study file would give it.</summary>
    public static string Show(double value) =>
        value switch
        {
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => value.ToString("G6", CultureInfo.InvariantCulture),
        };

    private int IndexOf(Axis axis)
    {
        var name = axis.Name;
        for (var i = 0; i < names.Length; i++)
        {
            if (names[i] == name)
                return i;
        }

        return -1;
    }
}
