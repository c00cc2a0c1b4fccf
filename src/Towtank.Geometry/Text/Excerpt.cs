namespace Towtank.Geometry.Text;

/// <summary>The start of some text from a user's file, short and plain enough to stand in a message.</summary>
internal static class Excerpt
{
    private const int MaxLength = 24;

    public static string Of(string text) =>
        string.Concat(text.Take(MaxLength).Select(c => char.IsControl(c) ? '?' : c));
}
