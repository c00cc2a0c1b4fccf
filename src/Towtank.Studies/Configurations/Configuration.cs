using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.StudyFile;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Configurations;

/// <summary>
/// The study file as it reads with one hull, one tank and one value of each swept setting. It is what a separate study
/// of those values would be.
/// </summary>
/// <param name="File">The copy of the study file that was read.</param>
internal sealed record Configuration(Section File, StudySettings Settings, IProblemModel Model)
{
    private Row? labels;

    public Facility Facility => Settings.Facility;

    /// <summary>The names and particulars of the hull, the tank and the water. The row must not be changed.</summary>
    public Row Labels => labels ??= MakeLabels();

    public CasePoint Resolve(PointSpec spec) => Ask(spec, Model.Resolve);

    /// <summary>Puts a question about a point to the problem, in the axes that the problem knows.</summary>
    public T Ask<T>(PointSpec spec, Func<PointSpec, T> question)
    {
        try
        {
            return question(Facility.Convert(spec));
        }
        catch (PointException error)
        {
            throw Facility.AsGiven(error, spec);
        }
    }

    private Row MakeLabels()
    {
        var hull = Facility.Hull;
        return new Row()
            .Set(LabelColumns.Hull, Facility.HullName)
            .Set(LabelColumns.Tank, Facility.TankName)
            .Set(LabelColumns.Length, Rounding.Derived(hull.Length))
            .Set(LabelColumns.Breadth, Rounding.Derived(hull.Breadth))
            .Set(LabelColumns.Draught, Rounding.Derived(hull.Draught))
            .Set(LabelColumns.Volume, Rounding.Derived(hull.Hydrostatics.Volume))
            .Set(LabelColumns.WettedArea, Rounding.Derived(hull.Hydrostatics.WettedArea))
            .Set(LabelColumns.Density, Facility.Water.Density);
    }
}
