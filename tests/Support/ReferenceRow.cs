using System.Globalization;

namespace Towtank.Tests.Support;

/// <summary>One row of a table in <c>tests/reference</c>.</summary>
internal sealed class ReferenceRow(string[] header, string[] cells)
{
    /// <summary>The number in a column: infinite for <c>inf</c>, NaN for an empty cell.</summary>
    public double this[string column] =>
        Text(column) switch
        {
            "" => double.NaN,
            "inf" => double.PositiveInfinity,
            var text => double.Parse(text, CultureInfo.InvariantCulture),
        };

    public static IReadOnlyList<ReferenceRow> Read(string file)
    {
        var lines = File.ReadAllLines(Path.Combine(Repository.Root, "tests", "reference", file))
            .Select(line => line.Split(','))
            .ToList();
        return [.. lines.Skip(1).Select(cells => new ReferenceRow(lines[0], cells))];
    }

    public bool Has(string column) => header.Contains(column);

    public string Text(string column) => cells[Array.IndexOf(header, column)];

    public override string ToString() => string.Join(' ', header.Zip(cells, (name, cell) => $"{name}={cell}"));
}
