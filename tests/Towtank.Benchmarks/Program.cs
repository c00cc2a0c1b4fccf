namespace Towtank.Benchmarks;

/// <summary>A measurement that prints its figures. Every class that implements this is found by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    void Run();
}

internal static class Program
{
    private static int Main(string[] names)
    {
        var all = typeof(Program)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
            .Select(type => (IBenchmark)Activator.CreateInstance(type))
            .ToDictionary(benchmark => benchmark.Name);
        if (names.Length == 0 || !names.All(all.ContainsKey))
        {
            Console.Error.WriteLine($"Name one or more benchmarks: {string.Join(", ", all.Keys.Order())}");
            return 2;
        }

        // Each has the process's peak memory to itself only if it is run alone.
        foreach (var name in names)
            all[name].Run();
        return 0;
    }
}
