using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Feeds.Folders;
using Windcast.Feeds.Http;
using Windcast.Formats.Feeds;

namespace Windcast.Cli.Fetch;

internal sealed class FetchCommand : IToolCommand
{
    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<Hour?> from = CommonOptions.Date("--from", "Fetch from this time (the start of the measurements)");
    private readonly Option<Hour?> to = CommonOptions.Date("--to", "Fetch up to, but not including, this time (now)");
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Only say what it would take" };
    private readonly Option<bool> wait = new("--wait") { Description = "Wait for the next day's quota, rather than stop" };
    private readonly Option<bool> retry = new("--retry") { Description = "Ask again now for what a service lacked" };
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Build(Terminal terminal)
    {
        var command = new Command("fetch", "Fill a folder from the feeds that its region.json lists")
        {
            folder, from, to, dryRun, wait, retry, json,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed, terminal, cancellation));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var clock = TimeProvider.System;

        if (parsed.GetValue(from) is { } start && (start >= parsed.GetValue(to) || start.Time > clock.GetUtcNow()))
        {
            throw new UsageException("--from must be in the past, and before --to.");
        }

        using var target = new FeedFolder(parsed.GetRequiredValue(folder));
        var fetch = new FolderFetch(target, ServiceAccess.FromEnvironment(), clock, terminal)
        {
            From = parsed.GetValue(from),
            To = parsed.GetValue(to),
            IsDryRun = parsed.GetValue(dryRun),
            WaitsForDays = parsed.GetValue(wait),
            RetriesMissing = parsed.GetValue(retry),
        };
        var results = await fetch.RunAsync(cancellation);

        if (parsed.GetValue(json))
        {
            terminal.Json(new { Feeds = results });
        }
        else if (!fetch.IsDryRun)
        {
            terminal.Table(
                ["Feed", "Files written", "Not at the service", "Still to fetch"],
                results.Select(result => new[] { result.Name, $"{result.Files}", $"{result.Missing}", $"{result.Remaining}" }));
            FeedCredit.FromSettings(target.Definition.Settings, clock.GetUtcNow()).ToList()
                .ForEach(credit => terminal.Line(credit.ToString()));
        }

        foreach (var result in results.Where(result => result.Error is not null))
        {
            terminal.Fail($"{result.Name}: {result.Error}");
        }

        return results.Any(result => result.Error is not null) ? Tool.BadData : Tool.Done;
    }
}
