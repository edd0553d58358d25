using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>Delimited text. The separator is the one that splits the most lines into equally many cells.</summary>
internal sealed partial class CsvTable : Table
{
    /// <summary>Earlier ones win a tie, since commas also stand in numbers and prose.</summary>
    private const string Separators = "\t;|,";

    private const int SampleLines = 200;

    private readonly char separator;

    /// <param name="start">The file's first lines.</param>
    public CsvTable(InputFile file, string start)
        : base(file) => separator = FindSeparator(start);

    public override bool IsTabSeparated => separator == '\t';

    public override bool AllowsDecimalComma => separator != ',';

    protected override string LineName => "line";

    public override RowCursor Open() => new Cursor(this);

    private static char FindSeparator(string sample)
    {
        if (ExcelHint().Match(sample) is { Success: true } hint)
        {
            return hint.Groups[1].Value[0];
        }

        var lines = QuotedText().Replace(sample, "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#')
            .Take(SampleLines)
            .ToList();

        int Agreeing(char candidate) => lines
            .Select(line => line.AsSpan().Count(candidate))
            .Where(count => count > 0)
            .CountBy(count => count)
            .Select(group => group.Value)
            .DefaultIfEmpty()
            .Max();

        // Decimal commas can be as regular as the separator, and a title can add one more line of them.
        var most = Separators.Max(Agreeing);
        return most == 0 ? ',' : Separators.First(candidate => 3 * Agreeing(candidate) >= 2 * most);
    }

    [GeneratedRegex("""\A"?sep=([\t;|,])""", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelHint();

    [GeneratedRegex("\"[^\"\r\n]*\"")]
    private static partial Regex QuotedText();

    private sealed class Cursor : RowCursor
    {
        private readonly CsvTable table;
        private readonly CsvLines lines;
        private readonly SepReader reader;
        private int nextLine = 1;

        public Cursor(CsvTable table)
        {
            this.table = table;
            lines = new CsvLines(TextDecoder.Open(table.File), table.separator, table);
            reader = new Sep(table.separator)
                .Reader(
                    options =>
                        options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer })
                .From(lines);
        }

        public override bool IsUnfinished => lines.UnfinishedLine == Line;

        public override bool MoveNext()
        {
            if (!reader.MoveNext())
            {
                return false;
            }

            var row = reader.Current;
            var text = row.Span;

            // Sep's own count is one too high for the first row of a file that it is told has no header.
            Line = nextLine;
            nextLine += 1 + (lines.HasQuotes ? text.Count('\n') : 0);
            Count = row.ColCount;
            IsComment = text is ['#', ..] or ['`', '`', '`', ..];
            table.RequireFewColumns(Line, Count);
            return true;
        }

        public override void Dispose()
        {
            reader.Dispose();
            lines.Dispose();
        }

        protected override ReadOnlySpan<char> Cell(int column) => CsvText.Restore(reader.Current[column].Span);
    }
}
