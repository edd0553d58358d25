using System.CommandLine;
using System.CommandLine.Invocation;
using Windcast.Core;

namespace Windcast.Cli.Shell;

/// <summary>Parses a command line, runs it, and turns what went wrong into one line and an exit code.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int BadData = 1;
    public const int BadUsage = 2;

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal)
    {
        var parsed = Root(terminal)
            .Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });

        if ((Typos.Describe(arguments, parsed) ?? DescribeLastError(parsed)) is { } mistake)
        {
            var command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
            terminal.Fail($"{mistake} See 'windcast {command}--help'.");
            return BadUsage;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = terminal.Output,
            };

            // A synchronous command cannot be cancelled, so the signal ends the process as usual.
            using var signals = parsed.Action is AsynchronousCommandLineAction ? new StopSignals() : null;
            return await parsed.InvokeAsync(configuration, signals?.Token ?? default);
        }
        catch (Exception exception) when (FindExitCode(exception.GetBaseException(), exception) is var (cause, code))
        {
            terminal.Fail(code == StopSignals.ExitCode ? "Stopped." : cause.Message);
            return code;
        }
    }

    /// <summary>For a command that runs until Ctrl+C, which is then its normal end.</summary>
    public static async Task UntilStoppedAsync(Task work, CancellationToken cancellation)
    {
        try
        {
            await work;
            await Task.Delay(Timeout.Infinite, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Stopped, as asked.
        }
    }

    private static string? DescribeLastError(ParseResult parsed) => parsed.Errors is [.., var error]
        ? string.Join(' ', error.Message.Split('\n', StringSplitOptions.TrimEntries)).TrimEnd('.') + "."
        : null;

    private static (Exception Cause, int Code)? FindExitCode(params Exception[] causes) => causes.Reverse()
        .Select(cause => cause switch
        {
            UsageException => (cause, BadUsage),
            DataException or IOException or UnauthorizedAccessException => (cause, BadData),
            OperationCanceledException => (cause, StopSignals.ExitCode),
            _ => ((Exception, int)?)null,
        })
        .FirstOrDefault(outcome => outcome is not null);

    private static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand(
            "Forecasts a region's wind power from a few reference farms, and finds out which those should be.");

        var commands = typeof(Tool).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IToolCommand)))
            .Select(type => ((IToolCommand)Activator.CreateInstance(type)!).Build(terminal));

        foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Add(command);
        }

        return root;
    }
}
