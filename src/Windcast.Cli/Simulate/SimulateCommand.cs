using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Formats.Folders;

namespace Windcast.Cli.Simulate;

internal sealed class SimulateCommand : IToolCommand
{
    /// <summary>About 3 GB of weather runs as CSV.</summary>
    private const long MaxFarmDays = 500_000;

    private readonly Argument<string> folder = new("DIR") { Description = "The folder to write" };
    private readonly Option<int?> farms = CommonOptions.Count("--farms", "Metered farms (23)", max: 2000);
    private readonly Option<int?> unmetered = CommonOptions.Count(
        "--unmetered", "Farms that show only in the total (half as many)", 0, 2000);
    private readonly Option<int?> days = CommonOptions.Count("--days", "Days of history (365)", max: 3660);
    private readonly Option<int?> seed = CommonOptions.Count("--seed", "The same seed gives the same region (1)", min: 0);
    private readonly Option<Hour?> start = CommonOptions.Date("--start", "The first hour (2025-01-01)");
    private readonly Option<bool> toNow = new("--to-now") { Description = "End at the present hour, to try 'serve' with" };
    private readonly Option<bool> faults =
        new("--faults") { Description = "Add outages with and without notices, curtailment and an icing spell" };
    private readonly Option<bool> secondProvider =
        new("--second-provider") { Description = "Add a second weather provider, with errors of its own" };
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Build(Terminal terminal)
    {
        var command = new Command("simulate", "Write a simulated region")
        {
            folder, farms, unmetered, days, seed, start, toNow, faults, secondProvider, json,
        };

        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static Region WithoutRunsStillToArrive(Region region) => region.With(
        providers: region.Providers.Select(one => one.Where(run => run + one.DelayHours < region.MeasuredPeriod.To)));

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var directory = NewFolder.Checked(parsed.GetRequiredValue(folder));
        var settings = ReadSettings(parsed);

        var region = terminal.WithProgress("Simulating", _ => Simulator.Create(settings));

        CleanFolder.Write(parsed.GetValue(toNow) ? WithoutRunsStillToArrive(region) : region, directory);

        if (parsed.GetValue(json))
        {
            terminal.Json(
                new { Folder = directory, region.Definition.Name, settings.Farms, settings.Days, settings.Seed, settings.Start });
        }
        else
        {
            terminal.Line($"Wrote {region.Definition.Name} to {directory}: {settings.Farms} farms, {region.MeasuredPeriod}.");
        }

        return Tool.Done;
    }

    private SimulationSettings ReadSettings(ParseResult parsed)
    {
        var defaults = new SimulationSettings();
        var settings = new SimulationSettings(
            parsed.GetValue(farms) ?? defaults.Farms,
            parsed.GetValue(days) ?? defaults.Days,
            parsed.GetValue(seed) ?? defaults.Seed);

        return (long)settings.Farms * settings.Days > MaxFarmDays
            ? throw new UsageException($"--farms times --days can be {MaxFarmDays.Grouped()} at most.")
            : settings with
            {
                Start = ReadStart(parsed, settings),
                UnmeteredFarms = parsed.GetValue(unmetered) ?? settings.UnmeteredFarms,
                Faults = parsed.GetValue(faults),
                SecondProvider = parsed.GetValue(secondProvider),
            };
    }

    private Hour ReadStart(ParseResult parsed, SimulationSettings settings) =>
        (parsed.GetValue(start), parsed.GetValue(toNow)) switch
        {
            (null, true) => Hour.Floor(TimeProvider.System.GetUtcNow()) + 1 - (settings.Days * Hour.PerDay),
            (var first, false) => first ?? settings.Start,
            _ => throw new UsageException("Give --start or --to-now, not both."),
        };
}
