using Towtank.Geometry;

namespace Towtank.Studies.StudyFile;

/// <summary>A file's content, and its name without any folder.</summary>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    public static InputFile Read(string path, int maxBytes, Func<string, InputException> refuse)
    {
        try
        {
            if (Directory.Exists(path))
                throw refuse("this is a folder; name a file");
            if (!File.Exists(path))
                throw refuse($"there is no file {Path.GetFullPath(path)}; check the name and the folder");
            // On Windows, Excel keeps its file open for writing, and only a reader that allows this is let in.
            using var stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            while (content.Length <= maxBytes && stream.Read(buffer) is > 0 and var count)
                content.Write(buffer, 0, count);
            return content.Length <= maxBytes
                ? new InputFile(Path.GetFileName(path), content.ToArray())
                : throw refuse(
                    $"the file is larger than the limit of {maxBytes >> 20} MB; check that it is the right one"
                );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw refuse(error.Message);
        }
    }
}
