using System.Reflection;
using System.Xml.Linq;

namespace Towtank.EndToEnd.Tests;

public sealed class LayerTests
{
    private static readonly List<string> Inner =
    [
        "Towtank.Numerics",
        "Towtank.Geometry",
        "Towtank.Hydrodynamics",
        "Towtank.Studies",
        "Towtank.Grains",
        "Towtank.Reports",
    ];

    private static readonly List<string> TopToBottom = [.. Inner, "Towtank.Library", "Towtank.Cli"];

    [Fact]
    public void Each_project_refers_only_to_those_above_it()
    {
        var projects = Directory
            .GetDirectories(Path.Combine(Repository.Root, "src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .ToList();
        Assert.Equal(TopToBottom.Order(), projects.Select(Path.GetFileNameWithoutExtension).Order());
        foreach (var project in projects)
        {
            var above = TopToBottom[..TopToBottom.IndexOf(Path.GetFileNameWithoutExtension(project))];
            var referred = Items(Path.GetFileNameWithoutExtension(project), "ProjectReference")
                .Select(Path.GetFileNameWithoutExtension);
            Assert.Subset(above.ToHashSet(), referred.ToHashSet());
        }
    }

    [Theory]
    [InlineData("Towtank.Hydrodynamics", "Orleans|Parquet|Tomlyn")]
    [InlineData("Towtank.Studies", "Orleans")]
    [InlineData("Towtank.Reports", "Orleans")]
    public void Solvers_know_no_storage_and_only_the_grains_know_Orleans(string assembly, string strangers) =>
        Assert.All(Assembly.Load(assembly).GetReferencedAssemblies(), referred =>
            Assert.DoesNotMatch(strangers, referred.Name)
        );

    [Fact]
    public void Only_the_library_has_public_types()
    {
        var exported = Inner.Append("towtank").SelectMany(name => Assembly.Load(name).GetExportedTypes());
        Assert.All(exported, type => Assert.StartsWith("OrleansCodeGen", type.FullName));
    }

    [Fact]
    public void The_library_package_depends_on_all_that_the_assemblies_inside_it_need() =>
        Assert.Subset(
            Items("Towtank.Library", "PackageReference").ToHashSet(),
            Inner.SelectMany(project => Items(project, "PackageReference")).ToHashSet()
        );

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument
            .Load(Path.Combine(Repository.Root, "src", project, $"{project}.csproj"))
            .Descendants(kind)
            .Select(item => (string)item.Attribute("Include"));
}
