using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Towtank.Geometry;
using Towtank.Geometry.Text;
using Towtank.Studies.StudyFile;

namespace Towtank.Studies.Plans;

/// <summary>
/// Reads a workbook's visible sheets into the text that saving each as CSV would give, but unrounded.
/// </summary>
internal static partial class Workbook
{
    /// <summary>A plan of a hundred thousand runs has a tenth of this.</summary>
    private const int MaxCells = 20_000_000;

    private const long MaxUnpackedBytes = 512 << 20;

    /// <summary>A spreadsheet shows this many digits at most, which hides the noise of its arithmetic.</summary>
    private const string NumberFormat = "G15";

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Whether the file is a zip archive, as .xlsx is, or a compound file, as .xls is.</summary>
    public static bool Is(InputFile file) => IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<PlanSheet> Read(InputFile file)
    {
        try
        {
            var valueless = IsZip(file) ? ValuelessCellsOf(file) : [];
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
            var sheets = new List<PlanSheet>();
            do
            {
                var name = reader.ResultsCount > 1 ? $"{file.Name}[{reader.Name}]" : file.Name;
                if (reader.VisibleState is not (null or "visible"))
                    continue;
                var rows = ReadRows(reader, name, valueless.GetValueOrDefault(reader.Name, []));
                sheets.Add(new PlanSheet(name, rows, NumberReader(rows)) { Tab = reader.Name });
            } while (reader.NextResult());
            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw new InputException($"{file.Name}: the workbook is locked by a password; save a copy without one");
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException(
                $"{file.Name}: this cannot be read as a workbook ({error.Message.TrimEnd('.')}); "
                    + $"save it again as .xlsx or CSV"
            );
        }
    }

    private static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    // The library checks little, so a damaged file fails in whichever way its bytes lead to.
    private static bool IsDamage(Exception error) =>
        error
            is ExcelReaderException
                or InvalidDataException
                or IOException
                or XmlException
                or FormatException
                or OverflowException
                or ArgumentException
                or InvalidOperationException
                or IndexOutOfRangeException
                or KeyNotFoundException
                or NullReferenceException
                or NotSupportedException;

    private static Dictionary<string, Dictionary<string, string>> ValuelessCellsOf(InputFile file)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        if (archive.GetEntry("content.xml") is not null)
            throw new InputException($"{file.Name}: this is an OpenDocument file; save it as .xlsx or CSV");
        if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
            throw TooLarge(file.Name, $"{MaxUnpackedBytes >> 20} MB unpacked");
        return ValuelessCells.In(archive);
    }

    private static InputException TooLarge(string name, string limit) =>
        new($"{name}: the workbook is past the limit of {limit}; copy the list of runs to a workbook of its own");

    private static List<CsvRow> ReadRows(IExcelDataReader reader, string name, Dictionary<string, string> valueless)
    {
        if ((long)reader.RowCount * reader.FieldCount > MaxCells)
            throw TooLarge(name, FormattableString.Invariant($"{MaxCells:N0} cells in a sheet"));
        var cells = new List<string[]>();
        string Cell(int column) =>
            valueless.Count > 0 && valueless.TryGetValue(ValuelessCells.Reference(cells.Count, column), out var text)
                ? text
                : TextOf(reader, column);
        while (reader.Read())
            cells.Add([.. Enumerable.Range(0, reader.FieldCount).Select(Cell)]);

        // A depth is often written once, in a cell merged down over its runs.
        foreach (var merged in (reader.MergeCells ?? []).Where(range => range.FromColumn < reader.FieldCount))
        {
            for (var row = merged.FromRow + 1; row <= merged.ToRow && row < cells.Count; row++)
                cells[row][merged.FromColumn] = cells[merged.FromRow][merged.FromColumn];
        }

        var rows = cells.Select(
            (row, index) => new CsvRow(index + 1, row[..(Array.FindLastIndex(row, cell => cell != "") + 1)])
        );
        return [.. rows.Where(row => row.Cells.Count > 0 && !Comment().IsMatch(row[0]))];
    }

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            double number => TextOf(number, reader.GetNumberFormatString(column) ?? ""),
            int number => TextOf(number, reader.GetNumberFormatString(column) ?? ""),
            bool flag => flag ? "TRUE" : "FALSE",
            DateTime time => time.ToString(DateFormat(time), CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!.ReplaceLineEndings("\n").Trim(),
        };

    // A cell that shows 20 % holds 0.2, unless the sign is only a literal in its format.
    private static string TextOf(double number, string format) =>
        Literal().Replace(format, "").Contains('%', StringComparison.Ordinal)
            ? (100 * number).ToString(NumberFormat, CultureInfo.InvariantCulture) + "%"
            : number.ToString(NumberFormat, CultureInfo.InvariantCulture);

    // A time of day by itself falls on the day from which spreadsheets count.
    private static string DateFormat(DateTime time) =>
        time.Year < 1900 ? "HH:mm:ss"
        : time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
        : "yyyy-MM-dd HH:mm:ss";

    // Only a number that was typed as text can have a comma. 1,234 may then mean either of two numbers, unless another
    // cell shows that the comma is a decimal mark.
    private static Func<string, double?> NumberReader(List<CsvRow> rows)
    {
        static bool HasComma(string cell) => cell.Contains(',', StringComparison.Ordinal);
        var hasDecimalCommas = rows.SelectMany(row => row.Cells)
            .Any(cell => HasComma(cell) && !TypedNumber.MayGroupThousands(cell) && TypedNumber.TryParse(cell, out _));
        bool IsInDoubt(string cell) => !hasDecimalCommas && HasComma(cell) && TypedNumber.MayGroupThousands(cell);
        return cell => TypedNumber.TryParse(cell, out var value) && !IsInDoubt(cell) ? value : null;
    }

    [GeneratedRegex("\"[^\"]*\"|\\\\.")]
    private static partial Regex Literal();

    /// <summary>A lone # heads a column, and one before capitals is an error value.</summary>
    [GeneratedRegex(@"^#(?![A-Z/0]+[!?]?$).")]
    private static partial Regex Comment();
}
