using System.Buffers;
using System.Globalization;
using System.Text;

namespace Windcast.Formats;

/// <summary>Writes CSV in which users' text stays text: quoted where needed, and never a formula to a spreadsheet.</summary>
/// <param name="writer">It stays open.</param>
internal sealed class CsvText(TextWriter writer) : IDisposable
{
    private const string FormulaStarts = "=+-@\t\r";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\t\"\r\n#");

    private bool isInRow;

    /// <summary>As UTF-8. The stream stays open.</summary>
    public CsvText(Stream stream)
        : this(new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true))
    {
    }

    /// <summary>One cell. A formula gets a leading apostrophe, as OWASP advises against CSV injection.</summary>
    public static string Escape(string text)
    {
        var safe = IsFormula(text) ? "'" + text : text;
        return safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"")}\"" : safe;
    }

    /// <summary>Takes off the apostrophe that <see cref="Escape"/> put on.</summary>
    public static ReadOnlySpan<char> Restore(ReadOnlySpan<char> cell) =>
        cell is ['\'', ..] && IsFormula(cell) ? cell[1..] : cell;

    public CsvText Text(string? text) => Cell(Escape(text ?? ""));

    /// <summary>With the fewest digits that read back the same; an empty cell for NaN.</summary>
    public CsvText Number<T>(T value, string? format = null)
        where T : System.Numerics.INumberBase<T>
    {
        Span<char> digits = stackalloc char[64];
        var length = 0;

        return T.IsFinite(value) && !value.TryFormat(digits, out length, format, CultureInfo.InvariantCulture)
            ? Cell(value.ToString(format, CultureInfo.InvariantCulture))
            : Cell(digits[..length]);
    }

    /// <summary>A whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    public void EndRow()
    {
        writer.Write('\n');
        isInRow = false;
    }

    public void Dispose() => writer.Flush();

    private static bool IsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is [var first, ..] && FormulaStarts.Contains(first);

    private CsvText Cell(ReadOnlySpan<char> cell)
    {
        if (isInRow)
        {
            writer.Write(',');
        }

        writer.Write(cell);
        isInRow = true;
        return this;
    }
}
