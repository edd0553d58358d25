using System.CommandLine;
using System.Net;
using Windcast.Cli.Hosting;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Functions;

namespace Windcast.Cli.Serve;

internal sealed class ServeCommand : IToolCommand
{
    private readonly StorageArguments storage = new();
    private readonly Option<int?> port = HostPort.Option();
    private readonly Option<string?> listen =
        new("--listen") { Description = "The IP address; beyond loopback it needs keys (127.0.0.1)", HelpName = "ip" };
    private readonly Option<int?> threads = CommonOptions.Count("--threads", "Threads for selections (all cores)", max: 1024);
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Build(Terminal terminal)
    {
        var command = new Command("serve", "Run the service on the real clock; a second one on the same storage shares the work")
        {
            storage.Data, storage.Storage, port, listen, threads, json,
        };

        command.SetAction(async (parsed, cancellation) =>
        {
            var address = ParseAddress(parsed.GetValue(listen));
            await storage.UseAsync(
                parsed, terminal, location => ServeAsync(parsed, terminal, address, location, cancellation), cancellation);
            return Tool.Done;
        });

        return command;
    }

    private static IPAddress ParseAddress(string? text) => text is null or "localhost"
        ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address)
            ? address
            : throw new UsageException($"--listen needs an IP address, not '{text}'.");

    private async Task ServeAsync(
        ParseResult parsed, Terminal terminal, IPAddress address, string location, CancellationToken cancellation)
    {
        var settings = new Dictionary<string, string?>();

        if (parsed.GetValue(threads) is { } count)
        {
            settings[$"{WindcastOptions.Section}:{nameof(WindcastOptions.SelectionThreads)}"] = $"{count}";
        }

        var options = new LocalHostOptions(location)
        {
            Address = address,
            Port = HostPort.Choose(parsed.GetValue(port)),
            Settings = settings,
            Log = terminal.Note,
        };
        await using var host = await LocalHost.StartAsync(options, cancellation);
        host.Timers.Start();

        if (parsed.GetValue(json))
        {
            terminal.Json(new { Url = host.Address });
        }
        else
        {
            terminal.Line($"Windcast is at {host.Address}. Add a region there, or with 'windcast upload'. Ctrl+C stops it.");
        }

        await Tool.UntilStoppedAsync(Task.CompletedTask, cancellation);
    }
}
