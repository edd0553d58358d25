using System.Text;
using System.Text.Json;
using Spectre.Console;
using Windcast.Core;

namespace Windcast.Cli.Shell;

/// <summary>Results go to stdout; progress, warnings and errors to stderr. Users' text is never read as markup.</summary>
internal sealed class Terminal
{
    private const int RedirectedWidth = 200;

    private static readonly JsonSerializerOptions Indented = new(JsonFormat.Shown) { WriteIndented = true };

    private readonly TextWriter error;
    private readonly IAnsiConsole results;
    private readonly IAnsiConsole messages;

    public Terminal(TextWriter output, TextWriter error)
    {
        Output = output;
        this.error = error;
        results = ConsoleOn(output);
        messages = ConsoleOn(error);
    }

    public TextWriter Output { get; }

    public static Terminal FromConsole()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal(Console.Out, Console.Error);
    }

    public void Line(string text = "") => Output.WriteLine(Printable(text));

    public void Json<T>(T document) => Output.WriteLine(JsonSerializer.Serialize(document, Indented));

    public void Note(string text) => error.WriteLine(Printable(text));

    public void Warn(string text) => Note($"warning: {text}");

    public void Fail(string text) => Note($"error: {text}");

    /// <summary>Columns that hold only numbers are set flush right.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        var cells = rows.ToList();
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);

        foreach (var (index, header) in headers.Index())
        {
            var isNumeric = cells.All(
                row => row[index] is "" or Figures.Unknown || double.TryParse(row[index].TrimEnd('%'), out _));
            table.AddColumn(new TableColumn(new Text(Printable(header), new Style(decoration: Decoration.Bold)))
            {
                Alignment = isNumeric ? Justify.Right : Justify.Left,
            });
        }

        foreach (var row in cells)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        results.Write(table);
    }

    /// <summary>Runs <paramref name="work"/>, which reports from 0 to 1, under a progress bar if stderr is a terminal.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work) =>
        WithProgressAsync(title, report => Task.FromResult(work(report))).GetAwaiter().GetResult();

    /// <inheritdoc cref="WithProgress"/>
    public Task<T> WithProgressAsync<T>(string title, Func<Action<double>, Task<T>> work)
    {
        if (!messages.Profile.Out.IsTerminal)
        {
            Note($"{title}…");
            return work(_ => { });
        }

        return messages.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .StartAsync(context =>
            {
                var task = context.AddTask(Markup.Escape(Printable(title)), maxValue: 1);
                return work(done => task.Value = Math.Min(done, 0.999));
            });
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer)
    {
        var output = new AnsiConsoleOutput(writer);
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = output,
            Ansi = output.IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        if (!output.IsTerminal)
        {
            console.Profile.Width = RedirectedWidth;
        }

        return console;
    }

    /// <summary>Replaces control characters, so that text from a file cannot send escape sequences to the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
