using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Towtank.Geometry;
using Towtank.Studies.Points;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Configurations;

/// <summary>
/// A study's configurations, each read when a point first needs it. Several threads may use it at once.
/// </summary>
/// <param name="axes">The alternatives and settings that a point may give.</param>
/// <param name="read">Reads a copy of the study file into which a point's values have been put.</param>
internal sealed partial class ConfigurationSet(
    StudySource source,
    Section file,
    IReadOnlyList<Axis> axes,
    Func<Section, Configuration> read
)
{
    /// <summary>Each has a hull and a problem's model in memory.</summary>
    public const int MaxPlanned = 10_000;

    private readonly string[] names = [.. axes.Select(axis => axis.Name)];
    private readonly ConcurrentDictionary<PointSpec, Configuration> known = [];
    private readonly Lock reading = new();

    /// <summary>What was assumed in reading the study. A remark on several configurations is made once.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            lock (reading)
                return [.. source.Warnings];
        }
    }

    public void Warn(string warning)
    {
        lock (reading)
            source.Warnings.Add(warning);
    }

    /// <summary>The part of a point that chooses its configuration.</summary>
    public PointSpec KeyOf(PointSpec spec) => spec.Only(names);

    /// <summary>
    /// Throws <see cref="InputException"/> where the study file cannot be read with the point's values.
    /// </summary>
    /// <param name="placeOf">The file and line that give the point's value on an axis, for messages.</param>
    public Configuration At(PointSpec spec, Func<Axis, string>? placeOf = null)
    {
        var key = KeyOf(spec);
        if (known.TryGetValue(key, out var configuration))
            return configuration;
        lock (reading)
            return known.GetValueOrDefault(key) ?? (known[key] = Read(key, placeOf ?? (_ => file.FileName)));
    }

    /// <summary>
    /// Reads a point's configuration, and refuses a key that neither its readers nor the whole study's have asked for.
    /// </summary>
    public void Check(PointSpec spec, Func<Axis, string> placeOf)
    {
        var copy = At(spec, placeOf).File;
        copy.TakeAskedKeys(file);
        copy.RefuseUnknownKeys();
    }

    /// <summary>
    /// What a message about a point must add to say which configuration it means, such as
    /// <c> (with hull.scale = 9 from study.toml:14)</c>. Values that the message begins with are left out.
    /// </summary>
    public string Context(PointSpec spec, Func<Axis, string> placeOf, string message)
    {
        var values = axes.Where(spec.Has)
            .Where(axis => !message.StartsWith($"{placeOf(axis)}: {axis.Key} = ", StringComparison.Ordinal))
            .Select(axis => $"{axis.Key} = {axis.Show(spec[axis]!.Value)} from {placeOf(axis)}")
            .ToList();
        return values.Count == 0 ? "" : $" (with {string.Join(", ", values)})";
    }

    private Configuration Read(PointSpec key, Func<Axis, string> placeOf)
    {
        var earlier = source.Warnings.Count;
        try
        {
            return read(Substitution.Apply(file, axes, key, placeOf));
        }
        catch (InputException error)
        {
            throw new InputException(error.Message + Context(key, placeOf, error.Message));
        }
        finally
        {
            DropRepeatedWarnings(earlier);
        }
    }

    private void DropRepeatedWarnings(int earlier)
    {
        var added = source.Warnings[earlier..];
        if (added.Count == 0)
            return;
        source.Warnings.RemoveRange(earlier, added.Count);
        var said = source.Warnings.Select(WithoutNumbers).ToHashSet();
        source.Warnings.AddRange(added.Where(warning => said.Add(WithoutNumbers(warning))));
    }

    private static string WithoutNumbers(string warning) => Number().Replace(warning, "");

    // Not the digits in a name, such as those of "hull2.stl".
    [GeneratedRegex(@"(?<![\w""])-?\d[\d.]*(E[+-]\d+)?")]
    private static partial Regex Number();
}
