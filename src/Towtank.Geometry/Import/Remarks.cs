namespace Towtank.Geometry.Import;

/// <summary>What the user is to be told about a hull file.</summary>
internal sealed class Remarks
{
    /// <summary>What was detected or assumed, each with the key that overrides it.</summary>
    public List<string> Notes { get; private init; } = [];

    /// <summary>What is probably wrong.</summary>
    public List<string> Warnings { get; private init; } = [];

    /// <summary>
    /// What the user must settle before a study can take the hull, each with the key that settles it.
    /// </summary>
    public List<string> Questions { get; private init; } = [];

    public void TurnQuestionsToWarnings()
    {
        Warnings.AddRange(Questions.Select(question => $"The hull is a guess, since {question}."));
        Questions.Clear();
    }

    public Remarks Copy() =>
        new()
        {
            Notes = [.. Notes],
            Warnings = [.. Warnings],
            Questions = [.. Questions],
        };
}
