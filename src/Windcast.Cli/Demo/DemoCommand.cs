using System.CommandLine;
using Microsoft.Extensions.Logging;
using Windcast.Cli.Emulator;
using Windcast.Cli.Forecasting;
using Windcast.Cli.Hosting;
using Windcast.Cli.Serve;
using Windcast.Cli.Shell;
using Windcast.Cli.Transfer;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Feeds.Http;
using Windcast.Functions;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Regions;
using Windcast.Storage.Regions;

namespace Windcast.Cli.Demo;

internal sealed class DemoCommand : IToolCommand
{
    private const string RegionName = "demo";
    private const int UsualHourSeconds = 20;

    /// <summary>
    /// The simulated region's model is trained this long before now, so that the hours between can be replayed.
    /// </summary>
    private const int ReplayedHours = 6 * Hour.PerDay;

    private readonly Argument<string?> folder =
        new("DIR") { Description = "A region's folder (a simulated region)", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<int?> port = HostPort.Option();
    private readonly Option<bool> once = new("--once") { Description = "Exit after the first forecast" };
    private readonly Option<int?> hourSeconds = CommonOptions.Count(
        "--hour-seconds", $"How long a simulated hour takes ({UsualHourSeconds})", max: 3600);
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Build(Terminal terminal)
    {
        var command = new Command(
            "demo", "Run the whole service: drop files, select farms, train, forecast and serve the dashboard")
        {
            folder, port, once, hourSeconds, json,
        };

        command.SetAction((parsed, cancellation) => RunAsync(parsed, terminal, cancellation));
        return command;
    }

    private static Scenario Simulate()
    {
        var now = IssueSchedule.OriginAt(TimeProvider.System.GetUtcNow());
        var feed = SimulatedFeed.Around(now);

        return new Scenario(now, [.. feed.History(now - ReplayedHours)], HasWeather: true, feed);
    }

    private static Scenario ReadFolder(string directory, Terminal terminal)
    {
        var region = FolderInput.Read(terminal, directory, raw: true);
        var origin = region.RunArrivals is [.., var arrival] ? arrival : NewestOrigin.Find(region);

        return new Scenario(origin, new FolderDrop(directory).Open(), region.RunTimes.Count > 0, null);
    }

    /// <summary>
    /// The demo makes the first choices itself, and takes no keys, bus or webhook from the environment. Its clock is not the
    /// real one, so it fetches nothing.
    /// </summary>
    private static Dictionary<string, string?> Settings() => new(Enum.GetValues<FeedSource>().Select(
        source => new KeyValuePair<string, string?>($"{WindcastOptions.Section}:{source}Url", ServiceAccess.Off)))
    {
        [$"{WindcastOptions.Section}:{nameof(WindcastOptions.ForecastOnArrival)}"] = "false",
        [$"{WindcastOptions.Section}:{nameof(WindcastOptions.ReadKeys)}"] = "",
        [$"{WindcastOptions.Section}:{nameof(WindcastOptions.WriteKeys)}"] = "",
        [$"{WindcastOptions.Section}:{nameof(WindcastOptions.ServiceBus)}"] = "",
        [$"{WindcastOptions.Section}:{nameof(WindcastOptions.WebhookUrl)}"] = "",
    };

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        // A folder is read first, so that its faults show at once. The simulation runs while the emulator starts.
        var preparing = parsed.GetValue(folder) is { } directory
            ? Task.FromResult(ReadFolder(directory, terminal))
            : Task.Run(Simulate, cancellation);

        await using var azurite = await Azurite.StartAsync(null, terminal.Note, cancellation);
        var scenario = await preparing;
        var clock = new DemoClock();
        clock.Set(IssueSchedule.DueAt(scenario.Replayed.From));

        await using var host = await LocalHost.StartAsync(
            new LocalHostOptions(azurite.ConnectionString)
            {
                Port = HostPort.Choose(parsed.GetValue(port)),
                Clock = clock,
                Settings = Settings(),
                MaxPollInterval = TimeSpan.FromMilliseconds(400),
                Log = terminal.Note,
                LogLevel = LogLevel.Error,
            },
            cancellation);

        using var region = new RegionClient(host.Address, RegionName, cancellation);
        var script = new DemoScript(region, terminal);
        await script.SetUpAsync(scenario.Files, scenario.HasWeather);

        if (scenario.Feed is not null)
        {
            clock.Set(IssueSchedule.DueAt(scenario.Origin));
            await region.DropAsync(scenario.Feed.During(new Period(scenario.Replayed.From + 1, scenario.Origin + 1)));
        }

        host.Timers.Start();
        await PrintForecastAsync(region, scenario.Origin, terminal, parsed.GetValue(json));

        if (!parsed.GetValue(once))
        {
            if (!scenario.Replayed.IsEmpty)
            {
                await script.ReplayAsync(new Replay(host.Services, RegionId.Parse(RegionName)), scenario.Replayed, cancellation);
            }

            var perHour = TimeSpan.FromSeconds(parsed.GetValue(hourSeconds) ?? UsualHourSeconds);
            var pace = scenario.Feed is null ? "" : $" A simulated hour passes every {perHour.TotalSeconds} s.";
            terminal.Note($"The dashboard is at {host.Address}.{pace} Ctrl+C stops it.");

            var feeding = scenario.Feed is { } feed
                ? script.GoOnAsync(feed, clock, scenario.Origin + 1, perHour, cancellation)
                : Task.CompletedTask;
            await Tool.UntilStoppedAsync(feeding, cancellation);
        }

        return Tool.Done;
    }

    private static async Task PrintForecastAsync(RegionClient region, Hour origin, Terminal terminal, bool asJson)
    {
        var forecast = await region.ForecastAsync(origin);
        terminal.Note("The timer issued the forecast.");

        if (asJson)
        {
            terminal.Json(forecast);
        }
        else
        {
            ForecastTable.Print(terminal, (await region.GetAsync<RegionDocument>($"../{RegionName}")).Name, forecast);
        }
    }

    /// <param name="Feed">What comes after <paramref name="Files"/>; null for a folder, which has no more.</param>
    private sealed record Scenario(
        Hour Origin, IEnumerable<(string Path, Stream Content)> Files, bool HasWeather, SimulatedFeed? Feed)
    {
        /// <summary>
        /// The origins from the training until now. A folder's model learns from all of it, so a folder has none.
        /// </summary>
        public Period Replayed => new(Feed is null ? Origin : Origin - ReplayedHours, Origin);
    }
}
