using System.Runtime.InteropServices;
using System.Text.Json;

namespace Towtank.Studies.Storage;

/// <summary>What wrote a file, and for which study.</summary>
internal sealed record Provenance(
    string Study,
    string Problem,
    string Towtank,
    string Runtime,
    DateTimeOffset WrittenAt
)
{
    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    public static Provenance Of(Study study) =>
        new(
            study.Name,
            study.Problem.Name,
            Version,
            $"{RuntimeInformation.FrameworkDescription} {RuntimeInformation.RuntimeIdentifier}",
            DateTimeOffset.UtcNow
        );

    public string ToJson() => JsonSerializer.Serialize(this, StorageJson.Default.Provenance);
}
