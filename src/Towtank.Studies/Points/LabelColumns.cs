using Towtank.Studies.Tables;

namespace Towtank.Studies.Points;

/// <summary>Why a study has a point. A point that has several reasons has the first of them.</summary>
internal enum Role
{
    /// <summary>The study file asks for it.</summary>
    Planned,

    /// <summary>Another point is compared with it.</summary>
    Reference,

    /// <summary>It was added to sharpen a line, or to repeat a point on another grid.</summary>
    Refinement,

    /// <summary>It was tried in the search for a remedy, or is the reference of such a trial.</summary>
    Remedy,
}

/// <summary>The columns that let a row be read without its study. None of them is part of a point's id.</summary>
internal static class LabelColumns
{
    public static Column Study { get; } = Column.Text("study", "The study's name");

    public static Column Hull { get; } = Column.Text("hull", "The hull's name, or else its file's name or its kind");

    public static Column Tank { get; } = Column.Text("tank", "The tank's name, if it has one");

    public static Column Role { get; } = Column.Text("role", "planned, reference, refinement or remedy");

    public static Column Length { get; } = Column.Number("length_m", "m", "The length on which Fn is based");

    public static Column Breadth { get; } = Column.Number("breadth_m", "m", "The model's breadth");

    public static Column Draught { get; } = Column.Number("draught_m", "m", "The model's draught at rest");

    public static Column Volume { get; } = Column.Number("volume_m3", "m³", "Displaced volume at rest");

    public static Column WettedArea { get; } =
        Column.Number("wetted_area_m2", "m²", "Wetted area at rest: the S of the coefficients");

    public static Column Density { get; } = Column.Number("density_kg_m3", "kg/m³", "The water's density");

    public static IReadOnlyList<Column> All { get; } =
    [Study, Hull, Tank, Role, Length, Breadth, Draught, Volume, WettedArea, Density];

    /// <summary>As tables and pages spell it.</summary>
    public static string Name(this Role role) =>
        role switch
        {
            Points.Role.Planned => "planned",
            Points.Role.Reference => "reference",
            Points.Role.Refinement => "refinement",
            _ => "remedy",
        };
}
