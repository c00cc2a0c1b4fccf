namespace Towtank.Studies.Tables;

internal enum ColumnType
{
    Number,
    Integer,
    Text,
    Flag,
}

/// <summary>A column of a stored table. Its name is snake_case and, once released, never changes.</summary>
/// <param name="Unit">An SI unit, or empty for a pure number or text.</param>
internal sealed record Column(string Name, ColumnType Type, string Unit, string Meaning)
{
    public static Column Number(string name, string unit, string meaning) =>
        new(name, ColumnType.Number, unit, meaning);

    public static Column Integer(string name, string meaning) => new(name, ColumnType.Integer, "", meaning);

    public static Column Text(string name, string meaning) => new(name, ColumnType.Text, "", meaning);

    public static Column Flag(string name, string meaning) => new(name, ColumnType.Flag, "", meaning);
}
