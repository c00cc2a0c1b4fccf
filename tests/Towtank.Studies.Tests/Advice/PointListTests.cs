using Towtank.Geometry;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Advice;

public sealed class PointListTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("fn,h_over_d\n0.25,1.5\n0.3,inf\n")]
    [InlineData("Fn;H/D\r\n0,25;1,5\r\n0,3;Inf\r\n;\r\n")]
    [InlineData("sep=;\nH_OVER_D;FN\n1,500;0,250\n∞;0,300")]
    [InlineData("Plan for the 12\" model, May 2026,,\n\nRun,Fn [-],h over d\nA,0.25,1.5\n# later\nB, 0.3 ,inf\n")]
    [InlineData("\"fn\",\"h_over_d\",\"note\"\n\"0,25\",\"1,5\",\"two\nlines\"\n\"0,3\",\"inf\",\"\"\n")]
    [InlineData("fn\th_over_d\n(-)\t(-)\n2.5E-01\t1.5\n.3\tinf\n")]
    [InlineData("fn   h_over_d\n0.25   1.5\n0.30   inf\n")]
    [InlineData("run,fn,h_over_d\n1,０．２５,1.5\n2,0.3,inf\nTotal,0.55,\n")]
    [InlineData(",fn,h_over_d\n0,0.25,1.5\n1,0.3,inf\n")]
    public void A_list_reads_the_same_however_it_is_saved(string csv) =>
        Assert.Equal(["fn=0.25 h_over_d=1.5", "fn=0.3 h_over_d=Infinity"], Specs(Load(csv)));

    [Fact]
    public void One_column_may_have_decimal_commas() =>
        Assert.Equal(["fn=0.25", "fn=0.3"], Specs(Load("Fn\n0,25\n0,3\n")));

    [Theory]
    [InlineData("fn,h_over_d\n0,25,1,5\n", "plan.csv:2: the row has 4 cells and the header 2")]
    [InlineData(
        "fn;h_over_d\n0,25;1.500\n",
        "plan.csv:2: h_over_d = 1.500 could have a decimal mark or a thousands mark"
    )]
    [InlineData("Title\n\nfn,h_over_d\n0.25,2\n0.3,0.9\n", "plan.csv:5: h_over_d = 0.9 puts the keel below the bottom")]
    [InlineData("fn,h_ovr_d\n0.25,2\n", "plan.csv:1: unknown column \"h_ovr_d\"; did you mean h_over_d?")]
    [InlineData("fn\nfast\n", "plan.csv:2: fn = fast is not a number")]
    [InlineData("0.25,2\n", "plan.csv:1: no row names the columns")]
    [InlineData("", "plan.csv:1: no row names the columns")]
    [InlineData("fn\n", "plan.csv:1: there are no points")]
    [InlineData("fn,note\n0.2,\"open\n0.3,b\n", "a quotation mark is never closed")]
    public void A_doubtful_list_is_refused_with_its_line(string csv, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(csv)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_column_that_is_ignored_is_named() =>
        Assert.Contains(
            "\"Operator\"",
            Assert.Single(Load("fn,Operator\n0.25,A\n").Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void Tables_list_points_and_take_what_they_leave_out_from_the_sweep()
    {
        var study = scratch.Load(
            $"{Scratch.Tank}[sweep]\nfn = 0.2\nh_over_d = 2\n[[points]]\nspeed = 1.5\nlabel = "
                + $"\"A\"\n[[points]]\nh_over_d = 3\n"
        );
        Assert.Equal(["speed=1.5 h_over_d=2", "fn=0.2 h_over_d=3"], Specs(study));
        Assert.Equal("A", study.Design.LabelOf(0));
    }

    // The key stands after [tank], where people often write it.
    private Study Load(string csv)
    {
        scratch.Write("plan.csv", csv);
        return scratch.Load($"{Scratch.Tank}points = \"plan.csv\"\n");
    }

    private static List<string> Specs(Study study) =>
        [.. Enumerable.Range(0, study.Design.Count).Select(i => study.Design[i].Encode())];
}
