using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Selection;
using Windcast.Storage.Models;

namespace Windcast.Cli.Demo;

/// <summary>What an operator would do with a new service, told step by step.</summary>
internal sealed class DemoScript(RegionClient region, Terminal terminal)
{
    private const int Folds = 5;

    /// <exception cref="DataException">A file was refused.</exception>
    public async Task SetUpAsync(IEnumerable<(string Path, Stream Content)> files, bool hasWeather)
    {
        var outcomes = await terminal.WithProgressAsync("Dropping files", progress => region.DropFolderAsync(files, progress));

        if (outcomes.FirstOrDefault(outcome => outcome.Error is not null) is { } refused)
        {
            throw new DataException(refused.Error!);
        }

        terminal.Note(
            $"The blob trigger read {outcomes.Count.Grouped()} files, with {outcomes.Sum(outcome => outcome.Rows).Grouped()} "
            + "rows.");

        if (outcomes.Any(outcome => outcome.Kind == FileKind.Power))
        {
            await TrainAsync(await SelectAsync(hasWeather ? SelectionTarget.Forecast : SelectionTarget.Nowcast));
        }
    }

    public async Task ReplayAsync(Replay replay, Period origins, CancellationToken cancellation)
    {
        var count = await terminal.WithProgressAsync(
            "Replaying the last days", progress => replay.RunAsync(origins, progress, cancellation));

        terminal.Note($"Replayed and scored {Figures.Counted(count, "forecast")} from the days since the training.");
    }

    /// <summary>Moves the clock on by an hour at a time, with each hour's files dropped just before its timer.</summary>
    public async Task GoOnAsync(SimulatedFeed feed, DemoClock clock, Hour first, TimeSpan perHour, CancellationToken cancellation)
    {
        using var pace = new PeriodicTimer(perHour);

        for (var origin = first; origin <= feed.End && await pace.WaitForNextTickAsync(cancellation); origin++)
        {
            clock.Set(new[] { clock.GetUtcNow(), origin.Time }.Max());
            await region.DropAsync(feed.At(origin));

            clock.Set(new[] { clock.GetUtcNow(), IssueSchedule.DueAt(origin) }.Max());
            await region.ForecastAsync(origin);
        }
    }

    /// <summary>Returns the selection's id, or null if it failed.</summary>
    private async Task<string?> SelectAsync(SelectionTarget target)
    {
        var selection = await terminal.WithProgressAsync("Selecting reference farms", async progress =>
        {
            // Folds choose better on a history of a few months, such as the simulated one. A few weeks are too short for them.
            var folded = await region.SelectAsync(new { target, folds = Folds }, progress);
            return folded.Result is null ? await region.SelectAsync(new { target }, progress) : folded;
        });

        if (selection.Result is not { } result)
        {
            terminal.Warn($"No selection, so every farm is a reference: {selection.Error}");
            return null;
        }

        terminal.Note(
            $"The orchestration scored {result.SubsetsEvaluated.Grouped()} sets, and chose {result.Chosen.Count} of "
            + $"{result.Candidates.Count} farms: "
            + $"{string.Join(", ", result.Chosen)}.");
        terminal.Note(result.Summary!.ToText());

        return selection.Id;
    }

    private async Task TrainAsync(string? selectionId)
    {
        var version = await terminal.WithProgressAsync("Training", _ => selectionId is null
            ? region.TrainAsync()
            : region.TrainAsync($"selections/{selectionId}/apply", new ApplyRequest(Weather: WeatherScope.All)));

        if (version.Status == VersionStatus.Promoted)
        {
            terminal.Note($"Trained {version.Model}, as version {version.Version}.");
        }
        else
        {
            terminal.Warn(version.Note!);
        }
    }
}
