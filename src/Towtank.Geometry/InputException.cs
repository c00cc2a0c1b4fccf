namespace Towtank.Geometry;

/// <summary>
/// Something that the user gave is wrong. The message names the place, the value and the remedy, and is shown as it is.
/// </summary>
internal sealed class InputException(string message) : Exception(message);
