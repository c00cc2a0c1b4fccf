using DuckDB.NET.Data;
using Towtank.Studies.Storage;

namespace Towtank.EndToEnd.Tests.Harness;

/// <summary>DuckDB, the independent reader of our Parquet files.</summary>
internal static class DuckDb
{
    /// <param name="folder">Where the query's relative paths start.</param>
    public static List<object[]> Query(string folder, string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText =
            $"SET threads = 1; SET autoinstall_known_extensions = false; SET file_search_path = '{folder}'";
        command.ExecuteNonQuery();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    /// <summary>One column of <c>results/*.parquet</c> by point. Fails if a point is there twice.</summary>
    public static Dictionary<string, object> Results(string folder, string column) =>
        Query(folder, $"SELECT point_id, {column} FROM 'results/*.parquet'")
            .ToDictionary(row => (string)row[0], row => row[1]);

    /// <summary>
    /// The same for either store. A bucket's files are fetched, since DuckDB's own S3 reader is a download.
    /// </summary>
    public static Dictionary<string, object> Results(StudyFolder folder, string column)
    {
        if (!StorePath.IsS3(folder.Root))
            return Results(folder.Root, column);
        var copy = Directory.CreateTempSubdirectory("towtank-");
        try
        {
            var results = copy.CreateSubdirectory("results").FullName;
            foreach (var file in folder.TablesIn(folder.Results))
                File.WriteAllBytes(Path.Combine(results, Path.GetFileName(file)), folder.Store.Read(file));
            return Results(copy.FullName, column);
        }
        finally
        {
            copy.Delete(recursive: true);
        }
    }
}
