namespace Windcast.Formats.Tables;

/// <summary>
/// Prepares text for the CSV parser, which takes every quote to open or close a cell. It limits the length of a row and
/// reports a quote that is never closed. A quote inside a cell, as in 12", becomes ″, so that no rows are lost to it.
/// </summary>
internal sealed class CsvLines(TextReader text, char separator, Table table) : TextReader
{
    private State state = State.CellStart;
    private int line = 1;
    private int rowLine = 1;
    private int rowLength;
    private char previous = '\n';

    private enum State
    {
        CellStart,
        Plain,
        Quoted,
        AfterQuote,
    }

    /// <summary>The last line, once it has been reached, if it has no line end.</summary>
    public int? UnfinishedLine { get; private set; }

    /// <summary>Whether the text so far has a quote. Without one, each row is one line.</summary>
    public bool HasQuotes { get; private set; }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = text.Read(buffer);

        if (count == 0 && !buffer.IsEmpty)
        {
            UnfinishedLine = rowLength > 0 ? rowLine : null;
            return state == State.Quoted ? throw table.Error(rowLine, "a quote is never closed.") : 0;
        }

        HasQuotes |= buffer[..count].Contains('"');

        for (var rest = buffer[..count]; !rest.IsEmpty;)
        {
            rest = HasQuotes || previous != '\n' ? rest : SkipWholeLines(rest);

            var plain = rest.IndexOfAny('"', '\n', '\r') is >= 0 and var found ? found : rest.Length;
            Pass(rest[..plain]);

            if (plain < rest.Length)
            {
                Mark(ref rest[plain++]);
            }

            rest = rest[plain..];
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Counts the lines of unquoted text at once, where they are too short together for one to be too long.</summary>
    private Span<char> SkipWholeLines(Span<char> rest)
    {
        var whole = rest[..(rest[..Math.Min(rest.Length, Limits.LineLength)].LastIndexOf('\n') + 1)];

        line += whole.Count('\n') + whole.Count('\r') - whole.Count("\r\n");
        rowLine = line;
        return rest[whole.Length..];
    }

    private void Pass(ReadOnlySpan<char> plain)
    {
        if (state != State.Quoted && plain.TrimEnd(' ') is [.., var last])
        {
            state = last == separator ? State.CellStart : State.Plain;
        }

        previous = plain.IsEmpty ? previous : plain[^1];
        rowLength += plain.Length + (plain.IsEmpty && state == State.Quoted ? 1 : 0);

        if (rowLength > Limits.LineLength)
        {
            var cause = line > rowLine ? "a quote is never closed" : $"the line is over {Limits.LineLength:N0} characters long";
            throw table.Error(rowLine, $"{cause}.");
        }
    }

    private void Mark(ref char letter)
    {
        if (letter == '"')
        {
            rowLength++;
            letter = state == State.Plain ? '″' : letter;
            state = state switch
            {
                State.Plain => State.Plain,
                State.Quoted => State.AfterQuote,
                _ => State.Quoted,
            };
        }
        else
        {
            line += letter == '\n' && previous == '\r' ? 0 : 1;

            if (state != State.Quoted)
            {
                (state, rowLine, rowLength) = (State.CellStart, line, 0);
            }
        }

        previous = letter;
    }
}
