using ClosedXML.Excel;
using Towtank.Geometry;
using Towtank.Studies.Analysis;
using Towtank.Studies.Tests.Studies;

namespace Towtank.Studies.Tests.Advice;

/// <summary>Workbooks that another library has written.</summary>
public sealed class WorkbookTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly XLWorkbook workbook = new();

    public void Dispose()
    {
        scratch.Dispose();
        workbook.Dispose();
    }

    [Fact]
    public void A_measurement_sheet_reads_the_same_as_a_workbook_and_as_CSV()
    {
        scratch.Write(
            "runs.csv",
            "Week 12;;;;;\r\n\r\nRun;Vm;UKC;Rt;Date;Gain\r\n;[m/s];;[N];;\r\n"
                + "1;0,80;50%;2,125;2026-03-04;1,5\r\n2;1,20;50%;4,5;2026-03-04;2\r\n"
        );
        AddSheet("Cover", ["Draught", 0.1875], ["Speed", 1.2]);
        AddSheet("Old", ["Fn"], [0.3]).Hide();
        var date = new DateTime(2026, 3, 4);
        var sheet = AddSheet(
            "Runs",
            ["Week 12"],
            [],
            ["Run", "Vm", "UKC", "Rt", "Date", "Gain"],
            ["", "[m/s]", "", "[N]"],
            [1, 0.8, 0.5, 2.125, date, 1.5],
            [2, "1,2", "", "", date, 2]
        );
        sheet.Cell("D6").FormulaA1 = "0.1*45";
        sheet.Range("C5:C6").Merge().Style.NumberFormat.Format = "0%";
        sheet.Range("A3:A4").Merge();
        workbook.SaveAs(
            Path.Combine(scratch.Folder, "runs.xlsx"),
            new SaveOptions { EvaluateFormulasBeforeSaving = true }
        );

        var fromCsv = Cells("runs.csv");

        Assert.Equal(fromCsv, Cells("runs.xlsx"));
        Assert.Superset(
            new HashSet<string> { "h_over_d=1.5", "measured_resistance_n=4.5", "date=2026-03-04", "gain=1.5" },
            fromCsv.ToHashSet()
        );
    }

    [Fact]
    public void Of_several_lists_the_user_chooses()
    {
        AddSheet("Deep", ["Fn"], [0.2]);
        AddSheet("Shallow", ["Fn", "h/T"], [0.1, 1.5]);

        Assert.Contains("several sheets, \"Deep\", \"Shallow\"", Refusal());
        Assert.Contains("use one of \"Deep\", \"Shallow\"", Refusal("sheet = 'Wet'\n"));
        Assert.Equal("fn=0.1 h_over_d=1.5", Load("sheet = 'shallow'\n").Design[0].Encode());
    }

    [Fact]
    public void A_cell_with_no_value_is_refused_where_it_is_used_and_not_taken_as_empty()
    {
        var sheet = AddSheet("Runs", ["Fn", "h/T", "Note"], [0.2, 2]);
        sheet.Cell("C2").FormulaA1 = "B2*2";
        Assert.Equal(1, Load().Design.Count);

        sheet.Cell("B2").FormulaA1 = "A2*10";
        Assert.Contains("runs.xlsx:2: h_over_d is a formula with no stored value", Refusal());

        sheet.Cell("B2").Value = XLError.DivisionByZero;
        Assert.Contains("runs.xlsx:2: h_over_d = #DIV/0! is not a number", Refusal());
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_but_never_crashes()
    {
        AddSheet("Runs", ["Fn"], [0.2]);
        Load();
        var whole = File.ReadAllBytes(Path.Combine(scratch.Folder, "runs.xlsx"));
        var random = new Random(14);
        for (var i = 0; i < 60; i++)
        {
            var damaged = whole[..(i % 4 == 0 ? random.Next(4, whole.Length) : whole.Length)];
            damaged[random.Next(damaged.Length)] ^= 0x55;
            scratch.Write("runs.xlsx", damaged);
            var error = Record.Exception(() => scratch.Load($"points = 'runs.xlsx'\n{FormulaTank.Setup}"));
            Assert.True(error is null or InputException, error?.ToString());
        }
    }

    private IXLWorksheet AddSheet(string name, params XLCellValue[][] rows)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
                sheet.Cell(row + 1, column + 1).Value = cell;
        }

        return sheet;
    }

    private Study Load(string keys = "")
    {
        workbook.SaveAs(Path.Combine(scratch.Folder, "runs.xlsx"));
        return scratch.Load($"{keys}points = 'runs.xlsx'\n{FormulaTank.Setup}");
    }

    private string Refusal(string keys = "") => Assert.Throws<InputException>(() => Load(keys)).Message;

    private List<string> Cells(string file)
    {
        var study = Study.LoadForCorrections(scratch.Write("study.toml", $"points = '{file}'\n{FormulaTank.Setup}"));
        var table = new StudyAnalysis(study).Tables().Single(table => table.Name == "corrections");
        return
        [
            .. from row in table.Rows
            from column in table.Columns
            where column.Type is Tables.ColumnType.Number or Tables.ColumnType.Text
            select $"{column.Name}={(column.Type == Tables.ColumnType.Text ? row.Text(column) : row.Number(column))}",
        ];
    }
}
