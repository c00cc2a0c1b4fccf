using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Towtank.Studies.Storage;

/// <summary>The small JSON files of a study folder.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    Converters = [typeof(StudyStateConverter)]
)]
[JsonSerializable(typeof(StudyStatus))]
[JsonSerializable(typeof(RunRequest))]
[JsonSerializable(typeof(FolderVersion))]
[JsonSerializable(typeof(Provenance))]
[JsonSerializable(typeof(OwnerRecord))]
[JsonSerializable(typeof(LeaseRecord))]
internal sealed partial class StorageJson : JsonSerializerContext
{
    /// <summary>Null if the file is missing or damaged: each of these can be written anew.</summary>
    public static T? Parse<T>(byte[]? content, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return content is null ? null : JsonSerializer.Deserialize(content, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

internal sealed record FolderVersion(int FormatVersion);
