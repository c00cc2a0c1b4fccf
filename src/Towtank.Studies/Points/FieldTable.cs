using Towtank.Hydrodynamics;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Points;

/// <summary>The table <c>fields</c>: wave profiles and patterns in long form.</summary>
internal static class FieldTable
{
    public const string Name = "fields";

    public static Column Field { get; } = Column.Text("field", "profile, steady, heave, pitch or diffraction");

    public static Column X { get; } = Column.Number("x_m", "m", "Ahead of amidships");

    public static Column Y { get; } = Column.Number("y_m", "m", "To port of the ship's centre line");

    public static Column Elevation { get; } =
        Column.Number("elevation_m", "m", "Elevation, or the real part of a harmonic one");

    public static Column Quadrature { get; } =
        Column.Number("quadrature_m", "m", "Imaginary part of a harmonic elevation");

    public static IReadOnlyList<Column> Columns { get; } = [Field, X, Y, Elevation, Quadrature];

    /// <summary>The table, or nothing where there are no fields.</summary>
    public static IReadOnlyList<Table> Of(IReadOnlyList<WaveField> fields) =>
        fields.Count == 0
            ? []
            :
            [
                new Table(
                    Name,
                    Columns,
                    fields.SelectMany(field =>
                        field.Samples.Select(sample =>
                            new Row()
                                .Set(Field, field.Name)
                                .Set(X, sample.X)
                                .Set(Y, sample.Y)
                                .Set(Elevation, sample.Elevation)
                                .Set(Quadrature, sample.Quadrature)
                        )
                    )
                ),
            ];

    /// <summary>The fields in one point's stored rows.</summary>
    public static IReadOnlyList<WaveField> Read(IEnumerable<Row> rows) =>
        [
            .. rows.Where(row => row.Number(Elevation) is not null)
                .GroupBy(row => row.Text(Field) ?? "")
                .Select(field => new WaveField(field.Key, [.. field.Select(SampleOf)])),
        ];

    private static SurfaceSample SampleOf(Row row) =>
        new(row.Number(X) ?? 0, row.Number(Y) ?? 0, row.Number(Elevation) ?? 0, row.Number(Quadrature) ?? 0);
}
