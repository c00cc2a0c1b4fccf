namespace Towtank.Grains;

/// <summary>A study on which a silo works.</summary>
/// <param name="Folder">As that silo sees it.</param>
/// <param name="Solved">Points that the silo has finished since it took the study.</param>
[GenerateSerializer, Immutable, Alias("silo-study")]
internal sealed record SiloStudy(string Name, string Folder, long Solved);

/// <summary>
/// A silo at one moment. As JSON, with snake_case names, it is a row of <c>towtank cluster --json</c>.
/// </summary>
/// <param name="State">One of the three constants. Of a silent silo only the name is known.</param>
[GenerateSerializer, Immutable, Alias("silo-description")]
internal sealed record SiloDescription(
    string Name,
    string State,
    string? Host,
    string? Version,
    string? Data,
    int Slots,
    int Busy,
    SiloStudy[] Studies
)
{
    public const string Active = "active";
    public const string Draining = "draining";
    public const string Silent = "silent";
}
