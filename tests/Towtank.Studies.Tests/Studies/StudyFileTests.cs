using System.Text;
using CsCheck;
using Towtank.Geometry;
using Towtank.Studies.Points;

namespace Towtank.Studies.Tests.Studies;

public sealed class StudyFileTests : IDisposable
{
    private const string Sound =
        Scratch.Tank + "[sweep]\nfn = [0.25, 0.3]\nh_over_d = { from = 1.2, to = 2.0, count = 3 }\nbd_over_bt = 0.1\n";
    private readonly Scratch scratch = new();

    public static TheoryData<string> ShippedStudies =>
        [.. Directory.GetFiles(Path.Combine(Repository.Root, "studies"), "*.toml").Select(Path.GetFileName)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("draught =", "draft =", "study.toml:6: unknown key draft in [hull]; did you mean draught?")]
    [InlineData("depth =", "dpeth =", "study.toml:9: unknown key dpeth in [tank]; did you mean depth?")]
    [InlineData("[tank]", "[tnak]", "study.toml:7: unknown table tnak; did you mean tank?")]
    [InlineData("fn =", "fnn =", "study.toml:11: unknown key fnn in [sweep]; did you mean fn?")]
    [InlineData("count =", "cuont =", "study.toml:12: unknown key cuont in [sweep.h_over_d]; did you mean count?")]
    [InlineData(
        "depth = 7.0",
        "depth = 7.0\nproblem = \"a\"",
        "study.toml:10: unknown key problem in [tank]; move it above the first table"
    )]
    [InlineData("wigley3", "wigly3", "study.toml:3: kind = \"wigly3\" is unknown; did you mean wigley3?")]
    [InlineData(
        "from = 1.2",
        "from = 0.9",
        "study.toml:12: h_over_d = 0.9 puts the keel below the bottom; it must exceed 1"
    )]
    [InlineData(
        "depth = 7.0",
        "depth = 0.1",
        "study.toml:9: depth = 0.1 puts the keel below the bottom; it must exceed the draught, 0.1875 m"
    )]
    [InlineData(
        "breadth = 16.0",
        "breadth = 0.002",
        "study.toml:8: breadth = 0.002 makes the hull wider than the tank"
    )]
    [InlineData(
        "bd_over_bt = 0.1",
        "d_over_l = 0.0001",
        "study.toml:13: d_over_l = 0.0001 makes the hull wider than the tank; it must exceed 0.0005"
    )]
    [InlineData("bd_over_bt = 0.1", "y_offset = -8", "study.toml:13: y_offset = -8 puts the hull through the wall")]
    [InlineData(
        "to = 2.0",
        "to = 40",
        "study.toml:12: h_over_d = 40 puts the false bottom deeper than the tank; it must be at most 37.3333"
    )]
    [InlineData("bd_over_bt = 0.1", "bd_over_bt = 10", "study.toml:13: bd_over_bt = 10 is not a fraction")]
    [InlineData("breadth = 16.0", "", "study.toml:13: bd_over_bt = 0.1 has no meaning in open water")]
    [InlineData("0.25, 0.3", "-0.25, 0.3", "study.toml:11: fn = -0.25 is a negative speed")]
    [InlineData("0.25, 0.3", "0, 0.3", "study.toml:11: fn = 0 leaves the hull at rest")]
    [InlineData("0.25, 0.3", "nan", "study.toml:11: fn = NaN is not a number")]
    [InlineData("0.25, 0.3", "inf", "study.toml:11: fn = inf is not finite")]
    [InlineData("0.25, 0.3", "", "study.toml:11: fn = [] is an empty axis")]
    [InlineData("count = 3", "count = 0", "study.toml:12: count = 0 makes an empty axis")]
    [InlineData("count = 3", "step = -0.1", "study.toml:12: step = -0.1 never gets from 1.2 to 2")]
    [InlineData("count = 3", "step = 1e-30", "past the limit of 1,000,000")]
    [InlineData(
        "count = 3",
        "count = 600000",
        "study.toml:12: h_over_d = { … } makes a grid of 2 × 600000 × 1 = 1,200,000 points, past the limit"
    )]
    [InlineData(
        "bd_over_bt = 0.1",
        "[grid]\ncolumns_per_length = 100000",
        "study.toml:14: columns_per_length = 100000 must be between 8 and 1,000"
    )]
    [InlineData("\"wigley3\"", "\"file\"\nscale = 0", "study.toml:4: scale = 0 must be between 0.000001 and 1,000,000")]
    [InlineData("bd_over_bt = 0.1", "speed = 1.0", "study.toml:13: speed = 1 gives the speed again, after fn")]
    [InlineData("fn = [0.25, 0.3]", "", "fn is missing; give the speed as fn, speed or fh")]
    [InlineData(
        "length = 3.0",
        "length = 3,0",
        "study.toml:4: cannot read `length = 3,0`; write decimals with a point"
    )]
    [InlineData("length = 3.0", "length = 3.0 m", "study.toml:4: cannot read `length = 3.0 m`; leave out the unit")]
    [InlineData(
        "length = 3.0",
        "length = 3.0\nLength = 4.0",
        "study.toml:5: length is given twice in [hull], first on line 4"
    )]
    [InlineData("length = 3.0", "length = 3.0\nlength = 4.0", "given twice")]
    [InlineData("\"wigley3\"", "“wigley3”", "study.toml:3: cannot read `kind = “wigley3”`; use straight quotes")]
    [InlineData("\"wigley3\"", "wigley3", "study.toml:3: cannot read `kind = wigley3`; put text in quotes")]
    public void Bad_input_is_refused_with_its_line_and_a_remedy(string sound, string bad, string expected)
    {
        var error = Assert.Throws<InputException>(() =>
            scratch.Load(Sound.Replace(sound, bad, StringComparison.Ordinal))
        );
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_reads_the_same_however_it_is_saved()
    {
        var windows = Sound.ReplaceLineEndings("\r\n");
        byte[][] saved =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(windows)],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(windows)],
            Encoding.BigEndianUnicode.GetBytes(Sound),
            Encoding.Latin1.GetBytes("# Modèle\r" + Sound.ReplaceLineEndings("\r")),
            Encoding.UTF8.GetBytes(Sound.ToUpperInvariant()),
            Encoding.UTF8.GetBytes(Sound.Replace("0.1875", "\"0,1875\"", StringComparison.Ordinal)),
        ];
        var expected = Ids(scratch.Load(Sound));
        Assert.All(saved, bytes => Assert.Equal(expected, Ids(Study.Load(scratch.Write("saved.toml", bytes)))));
    }

    [Fact]
    public void A_damaged_study_is_read_or_refused_but_never_crashes()
    {
        var edits = Gen.Select(
            Gen.Int[0, Sound.Length - 4],
            Gen.Int[0, 3],
            Gen.OneOf("", "[", "]", "{", "}", "=", "\"", ".", ",", "\n", "-", "e9", "[[", "a.b")
        );
        edits
            .Array[1, 3]
            .Sample(
                changes =>
                {
                    var text = changes.Aggregate(Sound + "\n\n\n\n\n\n", (edited, edit) =>
                        edited.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3)
                    );
                    var error = Record.Exception(() => scratch.Load(text));
                    Assert.True(
                        error is null
                            || (
                                error is InputException
                                && error.Message.StartsWith("study.toml:", StringComparison.Ordinal)
                            ),
                        $"{error}\n{text}"
                    );
                },
                seed: "0000000000aa",
                iter: 1000,
                threads: 1
            );
    }

    [Theory]
    [InlineData("{ from = 0.1, to = 0.3, step = 0.1 }", new[] { 0.1, 0.2, 0.3 })]
    [InlineData("{ from = 0.3, to = 0.1, step = -0.1 }", new[] { 0.1, 0.2, 0.3 })]
    [InlineData("{ from = 0.1, to = 0.35, step = 0.1 }", new[] { 0.1, 0.2, 0.3 })]
    [InlineData("[0.5, { from = 0.1, to = 0.2, count = 3 }, 0.2]", new[] { 0.1, 0.15, 0.2, 0.5 })]
    [InlineData("1", new[] { 1.0 })]
    public void An_axis_has_exactly_the_values_that_were_meant(string axis, double[] expected) =>
        Assert.Equal(expected, scratch.Sweep($"fn = {axis}").Design.AsGrid()[0].Values);

    [Fact]
    public void A_snapshot_rebuilds_the_study_after_its_files_are_gone()
    {
        var list = scratch.Write("plan.csv", "fn,h_over_d\n0.25,2\n0.3,3\n");
        var study = scratch.Load($"points = '{list}'\n{Scratch.Tank}");
        var snapshot = study.Snapshot;
        File.WriteAllText(list, "fn\n0.9\n");
        File.Delete(Path.Combine(scratch.Folder, "study.toml"));

        var rebuilt = Study.FromSnapshot(snapshot);

        Assert.Equal(Ids(study), Ids(rebuilt));
        Assert.Equal(snapshot, rebuilt.Snapshot);
        Assert.All(study.Schedule(), point =>
            Assert.Equal(point.Id, rebuilt.Resolve(PointSpec.Decode(point.Spec.Encode())).Id)
        );
        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => Study.FromSnapshot(snapshot[..40])).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(ShippedStudies))]
    public void Every_shipped_study_loads(string name) =>
        Assert.NotEmpty(Study.Load(Path.Combine(Repository.Root, "studies", name)).Schedule());

    private static List<PointId> Ids(Study study) => [.. study.Schedule().Select(point => point.Id)];
}
