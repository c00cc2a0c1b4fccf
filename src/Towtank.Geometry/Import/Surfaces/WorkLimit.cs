namespace Towtank.Geometry.Import.Surfaces;

/// <summary>
/// Counts the arithmetic spent on one file's curves and surfaces, so that no file can keep the reader busy for long.
/// </summary>
internal sealed class WorkLimit(string fileName)
{
    /// <summary>
    /// A step is about the work of weighting one control point.
    /// </summary>
    public const long MaxSteps = 1_000_000_000;

    private long steps;

    public void Spend(long count)
    {
        steps += count;
        if (steps > MaxSteps)
        {
            throw new InputException(
                $"{fileName}: its surfaces take over {MaxSteps:N0} steps to evaluate, which is the limit; "
                    + "export the hull's outer skin alone, or export it as STL"
            );
        }
    }
}
