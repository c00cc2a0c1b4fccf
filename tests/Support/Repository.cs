namespace Towtank.Tests.Support;

/// <summary>Where the checkout and the data beside it lie.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>Other people's hull and mesh files, which are not part of the project and may be absent.</summary>
    public static string ExternalData { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));

    public static string? MissingExternalData =>
        Directory.Exists(ExternalData) ? null : $"needs the hull files in {ExternalData}";

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Orleans.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside a checkout.");
        return folder.FullName;
    }
}
