using System.IO.Compression;
using Towtank.Geometry;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Advice;

public sealed class PlanHeadingTests : IDisposable
{
    private const string InWaves = "problem = 'seakeeping'\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Run,Speed (m/s),Water depth (m)\nA,1.5,0.28", "speed=1.5 depth_m=0.28")]
    [InlineData("Run,Fr,Water depth [mm]\n1,0.25,400", "fn=0.25 depth_m=0.4")]
    [InlineData("Vm,h/T\n1.2,1.5", "speed=1.2 h_over_d=1.5")]
    [InlineData("Vm [cm/s];UKC %\n120;20", "speed=1.2 h_over_d=1.2")]
    [InlineData("Model speed in m/s,UKC\n1.2,20%", "speed=1.2 h_over_d=1.2")]
    [InlineData("V,UKC (mm)\n1.2,50", "speed=1.2 ukc_m=0.05")]
    [InlineData("V,h,T\nm/s,cm,mm\n1.2,40,150", "hull_draught=0.15 speed=1.2 depth_m=0.4")]
    [InlineData("Speed (model) [m/s],Water depth h (m)\n1.2,deep", "speed=1.2 depth_m=Infinity")]
    [InlineData(
        "Froude number,Depth (h/T),False bottom width (m)\n0.2,2,3",
        "fn=0.2 h_over_d=2 false_bottom_breadth_m=3"
    )]
    [InlineData("fn,depth_mm,Tank width / m\n0.2,400,5", "fn=0.2 tank_breadth_m=5 depth_m=0.4")]
    [InlineData("Fn,Temp (°F),Heel (deg)\n0.2,59,0", "water_temperature_c=15 fn=0.2")]
    [InlineData("Fn,hull.form_factor\n0.2,0.15", "fn=0.2 hull_form_factor=0.15")]
    [InlineData("Vm （m/s）,Drift angle (°)\n1.2,4", "speed=1.2 drift_deg=4")]
    [InlineData("Fn,hull.draught\n0.2,0.15", "hull_draught=0.15 fn=0.2")]
    [InlineData("Run,Speed (m/s),Fn\n1,1.356,0.25", "speed=1.356")]
    [InlineData("Fn,h/T,UKC %\n0.2,1.2,20", "fn=0.2 h_over_d=1.2")]
    [InlineData("Draught,0.1875\nRun,Fr\nShallow series\n1,0.2\n2\nChecked by AB", "fn=0.2")]
    public void Usual_headings_are_understood_and_their_units_converted(string csv, string expected) =>
        Assert.Equal(expected, Assert.Single(Specs(Load(csv))));

    [Theory]
    [InlineData("Run,Fn,Period (s),Heading (deg)\n1,0.2,1.4,180", "fn=0.2 heading_deg=180 period_s=1.4")]
    [InlineData("Fn,Frequency [Hz]\n0.2,0.8", "fn=0.2 period_s=1.25")]
    [InlineData("Fn,T (s)\n0.2,1.4", "fn=0.2 period_s=1.4")]
    [InlineData("Fn,λ (m),λ/L\n0.2,3.75,1.25", "fn=0.2 wavelength_m=3.75")]
    public void Waves_may_be_given_as_the_wavemaker_is_set(string csv, string expected) =>
        Assert.Equal(expected, Assert.Single(Specs(Load(csv, InWaves))));

    [Theory]
    [InlineData("Vs")]
    [InlineData("Speed (kn)")]
    [InlineData("Ship speed [knots]")]
    public void A_speed_in_knots_is_the_ships(string heading)
    {
        scratch.Write("plan.csv", $"{heading}\n10");
        var study = scratch.Load(
            "points = 'plan.csv'\n" + FormulaTank.Setup.Replace("[tank]", "ship_length = 300\n[tank]")
        );
        Assert.Equal(0.514444, study.Facility.TowAt(study.Design[0]).Speed, 1e-6);
    }

    [Theory]
    [InlineData("Fn,Heel (deg)\n0.2,5", "\"Heel (deg)\" names a condition")]
    [InlineData("Fn,Trim (deg)\n0.2,0.5", "\"Trim (deg)\" names a condition")]
    [InlineData("Fn,Draught aft (m)\n0.2,0.2", "\"Draught aft (m)\" names a condition")]
    [InlineData("Fn,Period (s)\n0.2,1.4", "\"Period (s)\" names a condition")]
    [InlineData("Fn,Wave height (m)\n0.2,0.1", "ignore_columns = [\"Wave height (m)\"]")]
    [InlineData("Fn,Loading\n0.2,ballast\n0.2,design", "\"Loading\" names a condition")]
    [InlineData("Fn,T\n0.2,0.2", "\"T\" needs its unit")]
    [InlineData("Fn,UKC\n0.2,20", "\"UKC\" needs its unit")]
    [InlineData("Fn,Depth (fathoms)\n0.2,2", "has a unit that is not known")]
    [InlineData("Fn,Draugth (m)\n0.2,0.2", "did you mean draught?")]
    [InlineData("Fn,Depth (m)\n0.2,400 mm", "plan.csv:2: depth_m = 400 mm has another unit")]
    [InlineData("Speed,Fn\n1.356,0.26", "plan.csv:2: fn = 0.26 disagrees with speed = 1.356")]
    [InlineData("Fn,h/T,UKC %\n0.2,1.5,20", "plan.csv:2: \"UKC %\" = 20 disagrees with \"h/T\" = 1.5")]
    public void A_condition_is_never_dropped_in_silence(string csv, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(csv)).Message);

    [Fact]
    public void Ignored_and_other_columns_are_carried_to_the_output()
    {
        var study = Load("Fn,Heel (deg),Operator,Status,File\n0.2,5,=AB,done,007", "ignore_columns = ['heel']\n");

        var table = new StudyAnalysis(study).Tables().Single(table => table.Name == "errors");

        var row = table.Rows.Single();
        Assert.Equal(5, row.Number(Scratch.ColumnOf(table, "heel_deg")));
        Assert.Equal(
            ["=AB", "done", "007"],
            new[] { "operator", "plan_status", "file" }.Select(name => row.Text(Scratch.ColumnOf(table, name)))
        );
    }

    [Fact]
    public void A_blank_condition_is_warned_of() =>
        Assert.Contains("has no \"h/T\" on line 3", Assert.Single(Load("Fn,h/T\n0.2,2\n0.25,").Warnings));

    [Fact]
    public void A_folder_whose_list_was_read_without_these_headings_keeps_its_points()
    {
        var study = Load("Fn,H/D\n0.2,2");
        var snapshot = new MemoryStream();
        snapshot.Write(study.Snapshot);
        using (var archive = new ZipArchive(snapshot, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry("headings/mark").Delete();
            archive.GetEntry("points/plan.csv").Delete();
            using var list = new StreamWriter(archive.CreateEntry("points/plan.csv").Open());
            list.Write("Fn,H/D,Water depth (m),Heel (deg)\n0.2,2,9,5");
        }

        Assert.Equal(Specs(study), Specs(Study.FromSnapshot(snapshot.ToArray())));
    }

    private static List<string> Specs(Study study) =>
        [.. Enumerable.Range(0, study.Design.Count).Select(i => study.Design[i].Encode())];

    private Study Load(string csv, string keys = "")
    {
        scratch.Write("plan.csv", csv);
        return scratch.Load($"{keys}points = 'plan.csv'\n{FormulaTank.Setup}");
    }
}
