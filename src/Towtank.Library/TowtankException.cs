namespace Towtank;

/// <summary>
/// Something that the user can put right. The message names the place, the value and the remedy, and is fit to show as
/// it is.
/// </summary>
public sealed class TowtankException : Exception
{
    internal TowtankException(string message)
        : base(message) { }
}
