using System.Text.RegularExpressions;
using Towtank.EndToEnd.Tests.Harness;

namespace Towtank.EndToEnd.Tests;

/// <summary>
/// It builds the whole product, which would starve the silos of the tests beside it, so it runs by itself.
/// </summary>
[Trait(Tier.Name, Tier.Full)]
[Collection(nameof(PackageTest)), CollectionDefinition(nameof(PackageTest), DisableParallelization = true)]
public sealed class PackageTest
{
    private static readonly TimeSpan BuildTime = TimeSpan.FromMinutes(20);

    [Fact]
    public async Task The_tool_and_the_library_packed_from_a_clone_work_once_the_clone_is_gone()
    {
        using var box = new Sandbox();
        var feed = box.PathOf("feed");
        Task Dotnet(params string[] arguments) => box.Start("dotnet", arguments).Expect(0, BuildTime);
        await box.Start("git", "clone", "--quiet", "--depth", "1", new Uri(Repository.Root).AbsoluteUri, "clone")
            .Expect(0);
        await Dotnet("pack", "clone", "--output", feed, "--disable-build-servers");
        Directory.Delete(box.PathOf("clone"), recursive: true);
        var packages = Directory
            .GetFiles(feed)
            .Select(file => Regex.Match(Path.GetFileName(file), @"^\D+(?=\.\d)").Value);
        Assert.Equal(["Towtank", "Towtank.Tool"], packages.Order());

        await Dotnet("tool", "install", "Towtank.Tool", "--tool-path", "tools", "--source", feed);
        await box.Start(box.PathOf("tools/towtank"), "init", "quick-start").Expect(0);
        await box.Start(box.PathOf("tools/towtank"), "plan", "quick-start.toml").Expect(0);
        var points = box.WriteStudy(CheapStudy.Text(3));
        await box.Start(box.PathOf("tools/towtank"), "run", Sandbox.StudyFile).Expect(0);
        Sandbox.AssertUndisturbed(box.Out, points);

        // Towtank is restored into a folder of its own, so that no earlier build of the same version can stand in for
        // it.
        Directory.CreateDirectory(box.PathOf("program"));
        File.WriteAllText(box.PathOf("program/Program.cs"), Manual.Examples("library.md", "csharp")[0]);
        File.WriteAllText(
            box.PathOf("program/program.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{box.PathOf("packages")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Towtank" Version="{Studies.Storage.Provenance.Version}" />
              </ItemGroup>
            </Project>
            """
        );
        await Dotnet("build", "program", "--output", "bin", "--disable-build-servers");
        points = box.WriteStudy(CheapStudy.Text(5));
        var output = (await box.Start("dotnet", "bin/program.dll").Expect(0)).Output;
        Sandbox.AssertUndisturbed(box.Out, points);
        var cw = DuckDb.Query(box.Out.Root, "SELECT cw FROM 'results/*.parquet' WHERE fn = 0.3")[0][0];
        Assert.Equal($"Cw = {cw}\n5 points are ok\n", output);
    }
}
