namespace Towtank.Studies.Advice;

/// <summary>Numbers the caveats of a list of runs. Those that differ only in their figures share a number.</summary>
internal sealed class Footnotes
{
    private readonly OrderedDictionary<string, Note> notes = [];

    public IReadOnlyList<string> Lines =>
        [
            .. notes.Values.Select(
                (note, index) =>
                    $"Note {index + 1}: {note.Text.TrimEnd('.')}."
                    + (note.Varies ? $" These figures are for run {note.FirstRun}." : "")
            ),
        ];

    /// <summary><c>note 1</c> or <c>notes 1, 3</c>; empty where there are no caveats.</summary>
    public string Cite(string run, IEnumerable<string> caveats)
    {
        var numbers = new SortedSet<int>();
        foreach (var text in caveats)
        {
            var kind = Caveats.KindOf(text);
            if (!notes.TryAdd(kind, new Note(text, run)) && notes[kind].Text != text)
                notes[kind] = notes[kind] with { Varies = true };
            numbers.Add(notes.IndexOf(kind) + 1);
        }

        return numbers.Count == 0 ? "" : $"{(numbers.Count == 1 ? "note" : "notes")} {string.Join(", ", numbers)}";
    }

    private sealed record Note(string Text, string FirstRun, bool Varies = false);
}
