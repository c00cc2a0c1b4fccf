using Towtank.Studies.Points;

namespace Towtank.Reports.Chapters;

/// <summary>The columns of a table that say which test a row is: the user's label, if any, and the axes.</summary>
internal sealed class PlaceColumns(StudyView view)
{
    private readonly IReadOnlyList<Axis> axes = view.Varied.Count > 0 ? view.Varied : view.Study.Axes;

    public IEnumerable<string> Header =>
        view.HasLabels ? axes.Select(StudyView.Label).Prepend("Test") : axes.Select(StudyView.Label);

    /// <param name="index">Into <see cref="StudyView.Positions"/>.</param>
    public IEnumerable<string> Cells(int index)
    {
        if (view.HasLabels)
            yield return view.LabelOf(index) ?? "";
        foreach (var axis in axes)
            yield return view.Positions[index].Spec[axis] is { } value ? StudyView.Show(axis, value) : "";
    }
}
