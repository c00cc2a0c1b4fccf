using System.Net;
using Amazon.S3;
using Amazon.S3.Model;
using Towtank.Geometry;

namespace Towtank.Studies.Storage;

/// <summary>An object's content, and the tag that names this version of it.</summary>
internal sealed record VersionedContent(byte[] Content, string Version);

/// <summary>A store in an S3 bucket. It refuses any path outside <paramref name="root"/>.</summary>
internal sealed class S3Store(S3Connection connection, S3Address root) : IStore
{
    // S3's limit for one DeleteObjects request.
    private const int MaxKeysPerDelete = 1000;

    public byte[]? Read(string path) => ReadVersion(path)?.Content;

    public VersionedContent? ReadVersion(string path)
    {
        var key = KeyOf(path);
        return connection.Send($"read {path}", async (s3, deadline) =>
        {
            try
            {
                using var reply = await s3.GetObjectAsync(root.Bucket, key, deadline.Token);
                deadline.CancelAfter(S3Connection.TimeFor(reply.ContentLength));
                var content = new byte[reply.ContentLength];
                await reply.ResponseStream.ReadExactlyAsync(content, deadline.Token);
                return new VersionedContent(content, reply.ETag);
            }
            catch (AmazonS3Exception error) when (error.ErrorCode == "NoSuchKey")
            {
                return null;
            }
        });
    }

    public IReadOnlyList<StoredFile> List(string folder) =>
        [
            .. Pages(folder)
                .SelectMany(page => page.S3Objects ?? [])
                // Consoles mark a folder with an empty object whose key ends in a slash.
                .Where(item => !item.Key.EndsWith('/'))
                .Select(item => new StoredFile(
                    $"{StorePath.S3Scheme}{root.Bucket}/{item.Key}",
                    item.Size ?? 0,
                    item.LastModified?.ToUniversalTime() ?? default
                ))
                .OrderBy(file => file.Path, StringComparer.Ordinal),
        ];

    public IReadOnlyList<string> ListFolders(string folder) =>
        [.. Pages(folder).SelectMany(page => page.CommonPrefixes ?? []).Select(prefix => prefix.Split('/')[^2])];

    public void Write(string path, byte[] content, Durability durability = Durability.Flushed) =>
        Put(path, content, _ => { });

    public void Write(string path, Action<Stream> fill)
    {
        // A request needs its length and its hash beforehand.
        using var content = new MemoryStream();
        fill(content);
        Write(path, content.ToArray());
    }

    public bool TryCreate(string path, byte[] content) => WriteIf(path, content, version: null) is not null;

    /// <summary>Writes only over the given version. Gives the new version, or null if the object has another.</summary>
    /// <param name="content">Must differ from what any other writer would put there.</param>
    /// <param name="version">Null to write only if there is no such object.</param>
    public string? WriteIf(string path, byte[] content, string? version)
    {
        var written = Put(path, content, request =>
        {
            request.IfMatch = version;
            request.IfNoneMatch = version is null ? "*" : null;
        });
        if (written is not null)
            return written;
        // If the reply to an earlier try was lost, the write that stands in the way is our own.
        return ReadVersion(path) is { } found && found.Content.AsSpan().SequenceEqual(content) ? found.Version : null;
    }

    public void Move(string from, string to)
    {
        Write(to, Read(from) ?? throw new IOException($"cannot move {from}: there is no such object"));
        Delete(from);
    }

    public void Delete(params IReadOnlyList<string> paths)
    {
        foreach (var chunk in paths.Chunk(MaxKeysPerDelete))
        {
            List<KeyVersion> keys = [.. chunk.Select(path => new KeyVersion { Key = KeyOf(path) })];
            connection.Send($"remove {chunk[0]}", async (s3, deadline) =>
            {
                var request = new DeleteObjectsRequest
                {
                    BucketName = root.Bucket,
                    Objects = keys,
                    Quiet = true,
                };
                try
                {
                    return await s3.DeleteObjectsAsync(request, deadline.Token);
                }
                catch (DeleteObjectsException error)
                {
                    // The reply as a whole says 200, and lists the keys that failed.
                    var code = error.Response.DeleteErrors[0].Code;
                    throw new AmazonS3Exception(code)
                    {
                        ErrorCode = code,
                        StatusCode = code == "AccessDenied" ? HttpStatusCode.Forbidden : HttpStatusCode.BadGateway,
                    };
                }
            });
        }
    }

    public IOwnership Own(string work, Func<byte[]> emptyPart) => new S3Ownership(this, root, work, emptyPart);

    /// <summary>Refuses a server that ignores conditions, on which two coordinators could both add a point.</summary>
    /// <param name="folder">Where an object may be written for a moment.</param>
    public void CheckConditionalWrites(string folder)
    {
        var probe = StorePath.Join(folder, $"probe-{Guid.NewGuid():N}");
        var first = WriteIf(probe, [1], version: null);
        var isHonoured =
            first is not null
            && WriteIf(probe, [2], version: null) is null
            && WriteIf(probe, [3], first) is not null
            && WriteIf(probe, [4], first) is null;
        Delete(probe);
        if (!isHonoured)
        {
            throw new InputException(
                $"the server of {root} ignores conditional writes (If-Match and If-None-Match), without which a point "
                    + "could be counted twice; use a server that honours them, or a folder"
            );
        }
    }

    private string? Put(string path, byte[] content, Action<PutObjectRequest> addCondition)
    {
        var key = KeyOf(path);
        return connection.Send($"write {path}", async (s3, deadline) =>
        {
            var request = new PutObjectRequest
            {
                BucketName = root.Bucket,
                Key = key,
                InputStream = new MemoryStream(content),
                UseChunkEncoding = false,
            };
            addCondition(request);
            deadline.CancelAfter(S3Connection.TimeFor(content.Length));
            try
            {
                return (await s3.PutObjectAsync(request, deadline.Token)).ETag;
            }
            catch (AmazonS3Exception error)
                when (error.StatusCode == HttpStatusCode.PreconditionFailed || error.ErrorCode == "NoSuchKey")
            {
                return null;
            }
        });
    }

    private IEnumerable<ListObjectsV2Response> Pages(string folder)
    {
        var prefix = KeyOf(folder + "/");
        string? continuation = null;
        do
        {
            var request = new ListObjectsV2Request
            {
                BucketName = root.Bucket,
                Prefix = prefix,
                Delimiter = "/",
                ContinuationToken = continuation,
            };
            var page = connection.Send($"list {folder}", (s3, deadline) =>
                s3.ListObjectsV2Async(request, deadline.Token)
            );
            yield return page;
            continuation = page.IsTruncated == true ? page.NextContinuationToken : null;
        } while (continuation is not null);
    }

    private string KeyOf(string path) =>
        root.Contains(path)
            ? path[$"{StorePath.S3Scheme}{root.Bucket}/".Length..]
            : throw new IOException($"{path} is not under {root}");
}
