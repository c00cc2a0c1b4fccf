using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>The columns of a table that say which test a row is: the user's label, if any, and the axes.</summary>
internal sealed class PlaceColumns(StudyView view)
{
    private readonly IReadOnlyList<Axis> axes = view.Varied.Count > 0 ? view.Varied : view.Study.Axes;
    private readonly bool labelled = Enumerable
        .Range(0, view.Study.Design.Count)
        .Any(index => view.Study.Design.LabelOf(index) is not null);

    public IEnumerable<string> Header =>
        labelled ? axes.Select(StudyView.Label).Prepend("Test") : axes.Select(StudyView.Label);

    /// <param name="index">Into <see cref="StudyView.Positions"/>.</param>
    public IEnumerable<string> Cells(int index)
    {
        if (labelled)
            yield return (index < view.Study.Design.Count ? view.Study.Design.LabelOf(index) : null) ?? "";
        foreach (var axis in axes)
            yield return view.Positions[index].Spec[axis] is { } value ? NumberText.Number(value) : "";
    }
}
