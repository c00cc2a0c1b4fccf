using System.Collections;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Analysis;

/// <summary>
/// The tables that have a row for each position: <c>errors</c>, and the two that join it to the results.
/// </summary>
internal sealed class ErrorTable(Study study, IReadOnlyList<Position> positions)
{
    public const string PositionsName = "positions";

    // Sorting holds every row in memory. A larger study's rows come in the order in which they are stored.
    private const int MaxSortedRows = 10_000;

    private readonly ErrorColumns errors = new(study);

    /// <summary>The table <c>errors</c>, which needs no stored row.</summary>
    public Table Errors()
    {
        var axes = study.Problem.Axes.Select(axis => axis.Column);
        return new Table(
            "errors",
            [PointColumns.Id, .. axes, .. errors.All, PointColumns.Status, .. study.Labels],
            Enumerable.Range(0, positions.Count).Select(WithoutResult)
        );
    }

    /// <summary>The table <c>positions</c>: every position, solved or not, with its values and its errors.</summary>
    /// <param name="stored">The stored rows, in any order. They are read once, and not kept.</param>
    public Table Positions(IEnumerable<Row> stored)
    {
        var joined = Join(stored);
        var ordered = positions.Count <= MaxSortedRows ? joined.OrderBy(each => each.Index) : joined;
        return new Table(PositionsName, [.. study.Columns, .. errors.All], ordered.Select(each => each.Row));
    }

    /// <summary>The export: each finished position, and then each reference that is not a position itself.</summary>
    public Table Points(Func<PointId, Row?> stored) =>
        new("points", [.. study.Columns, .. errors.All], Finished(stored).Concat(References(stored)));

    private Row WithoutResult(int index)
    {
        var position = positions[index];
        var row = study
            .Describe(position.Spec)
            .Set(PointColumns.Id, position.Point.Id.ToString())
            .Set(PointColumns.Status, position.Point.State.Name());
        return errors.Fill(row, position, index);
    }

    private Row WithResult(int index, Row result) =>
        errors.Fill(study.Describe(positions[index].Spec, result), positions[index], index);

    private IEnumerable<(int Index, Row Row)> Join(IEnumerable<Row> stored)
    {
        // Sorted arrays find a point's positions in a quarter of a dictionary's memory.
        var ids = positions.Select(position => position.Point.Id.Value).ToArray();
        var indices = Enumerable.Range(0, ids.Length).ToArray();
        Array.Sort(ids, indices);
        var isJoined = new BitArray(ids.Length);
        foreach (var row in stored)
        {
            foreach (var place in PlacesOf(ids, PointId.Parse(row.Text(PointColumns.Id)!).Value))
            {
                // A point that failed and was solved again may have both rows stored.
                var index = indices[place];
                if (isJoined[index] || row.Text(PointColumns.Status) != positions[index].Point.State.Name())
                    continue;
                isJoined[index] = true;
                yield return (index, WithResult(index, row));
            }
        }

        foreach (var index in Enumerable.Range(0, ids.Length).Where(index => !isJoined[index]))
            yield return (index, WithoutResult(index));
    }

    private static IEnumerable<int> PlacesOf(UInt128[] sorted, UInt128 id)
    {
        var place = Array.BinarySearch(sorted, id);
        while (place > 0 && sorted[place - 1] == id)
            place--;
        while (place >= 0 && place < sorted.Length && sorted[place] == id)
            yield return place++;
    }

    private IEnumerable<Row> Finished(Func<PointId, Row?> stored)
    {
        foreach (var (index, position) in positions.Index())
        {
            if (stored(position.Point.Id) is { } row)
                yield return WithResult(index, row);
        }
    }

    private IEnumerable<Row> References(Func<PointId, Row?> stored)
    {
        var listed = positions.Select(position => position.Point).ToHashSet();
        foreach (var comparison in study.Model.Comparisons)
        {
            var references = positions.Select(position => position.Reference(comparison)).OfType<Outcome>();
            foreach (var reference in references.Where(listed.Add))
            {
                var itself = new Position(PointSpec.Empty, reference, [comparison], [reference])
                {
                    Role = reference.Role,
                };
                if (stored(reference.Id) is { } row)
                    yield return errors.Fill(study.Describe(reference.Spec!, row), itself, int.MaxValue);
            }
        }
    }
}
