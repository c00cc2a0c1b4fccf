namespace Towtank.Studies.Tables;

/// <summary>
/// Rows under a name, such as <c>series</c> or <c>contours</c>. The rows may be produced lazily, and more than once.
/// </summary>
internal sealed record Table(string Name, IReadOnlyList<Column> Columns, IEnumerable<Row> Rows);
