using Windcast.Cli.Shell;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Wording;
using static Windcast.Cli.Shell.Figures;

namespace Windcast.Cli.Select;

/// <summary>A selection's result, for people.</summary>
internal sealed class SelectionTables(Terminal terminal, SelectionResult result)
{
    /// <summary>A longer list of farms is shown as its changes from another.</summary>
    private const int MaxListedFarms = 4;

    private readonly BestSet chosen = result.Best.Single(best => best.Size == result.Chosen.Count);

    private string Metric => Choices.GetName(result.Options.Metric).ToUpperInvariant();

    public void Print()
    {
        PrintHeading();
        PrintSizes();
        PrintConfirmed();
        PrintGains();
        PrintRunnersUp();
        PrintMethods();

        foreach (var note in result.Notes)
        {
            terminal.Line(note);
        }

        terminal.Line();
        terminal.Line($"Chosen: {string.Join(",", result.Chosen)}");
        terminal.Line(result.Reason);

        foreach (var sentence in result.Summary!.Sentences())
        {
            terminal.Line(sentence);
        }
    }

    private static string Share(double share) => (100 * share).Percent();

    private static string Describe(IReadOnlyList<string> farms, IReadOnlyList<string>? from)
    {
        string[] changes = from is null
            ? []
            : [.. farms.Except(from).Select(farm => "+" + farm), .. from.Except(farms).Select(farm => "−" + farm)];

        return farms.Count > MaxListedFarms && changes.Length > 0 && changes.Length < farms.Count
            ? string.Join(" ", changes)
            : string.Join(", ", farms);
    }

    private void PrintHeading()
    {
        var options = result.Options;
        var target = options.Horizon is not { } hours ? "a nowcast"
            : options.Weather == WeatherScope.All ? $"the present and the next {hours} hours, with all weather"
            : $"a forecast of 1 to {hours} hours";
        var effort = $"{Counted(result.SubsetsEvaluated, "subset")} in {result.SearchSeconds.Fixed()} s";

        terminal.Line($"{result.Region}: reference farms for {target}, among {Counted(result.Candidates.Count, "candidate")}");
        terminal.Line($"Learning    {result.Periods.Learning}");
        terminal.Line($"Validation  {result.Periods.Validation}");

        if (options.Folds is { } folds)
        {
            terminal.Line($"Folds       {folds} blocks of both periods, each scored by a fit on the others");
        }

        terminal.Line($"Test        {(result.Periods.Test.IsEmpty ? "none" : result.Periods.Test.ToString())}");
        terminal.Line($"Method      {Choices.GetName(options.Method)}: {effort}");
    }

    private void PrintSizes()
    {
        terminal.Line();
        terminal.Line(
            $"The best set of each size, by {Metric} in percent of capacity (+ and − are changes from the line above)");

        terminal.Table(
            ["", "Size", "Validation", "Test", "Mean", "Worst", "Beats smaller", "Key farm", "Test without it", "Farms"],
            result.Best.Select((best, index) => new[]
            {
                best.Size == chosen.Size ? "▶" : "",
                best.Size.Grouped(),
                best.Validation.Fixed(3),
                best.Test.Fixed(3),
                best.IsOptimal ? best.Mean.Fixed(3) : "",
                best.IsOptimal ? best.Worst.Fixed(3) : "",
                Share(best.BeatsSmaller),
                best.LostMeter!.Farm,
                best.LostMeter.Test.Fixed(3),
                Describe(best.Farms, result.Best.ElementAtOrDefault(index - 1)?.Farms),
            }));

        terminal.Line("Mean and worst are shown where every set of the size was scored.");
        terminal.Line(
            $"Shares are of {result.Stability.Resamples} resamples of the validation period, " +
            $"in blocks of {result.Stability.BlockHours} hours.");
    }

    private void PrintConfirmed()
    {
        if (result.Confirmation is not { } confirmation)
        {
            return;
        }

        static string[] Row(string mark, string size, ConfirmedErrors errors) =>
            [mark, size, errors.Validation.Fixed(3), errors.Test.Fixed(3), errors.TestWithLostMeter.Fixed(3)];

        var rows = result.Best.Where(best => best.Confirmed is not null)
            .Select(best => Row(best.Size == chosen.Size ? "▶" : "", best.Size.Grouped(), best.Confirmed!));

        terminal.Line();
        terminal.Line($"The same sets with '{confirmation.Model}', 1 to {confirmation.Horizon} hours ahead");

        terminal.Table(
            ["", "Size", "Validation", "Test", "Test if the key farm's meter fails"],
            confirmation.Farms == result.Best[^1].Size
                ? rows
                : rows.Append(Row("all", confirmation.Farms.Grouped(), confirmation.AllFarms)));
    }

    private void PrintGains()
    {
        if (chosen.ByHorizon is not { } gains)
        {
            return;
        }

        terminal.Line();
        terminal.Line($"What the chosen meters add to the weather, by validation {Metric} of the linear fit");

        terminal.Table(
            ["Hours ahead", "Weather alone", "With the meters", "Gain"],
            gains.Select(one =>
                new[] { one.Horizon.Grouped(), one.WeatherOnly.Fixed(3), one.WithMeters.Fixed(3), one.Gain.Fixed(3) }));
    }

    private void PrintRunnersUp()
    {
        if (chosen.RunnersUp.Count == 0)
        {
            return;
        }

        terminal.Line();
        terminal.Line("The chosen set and its runners-up");

        terminal.Table(
            ["Validation", "Wins", "Farms"],
            chosen.RunnersUp
                .Prepend(new RunnerUp(chosen.Farms, chosen.Validation, chosen.WinShare))
                .Select(set => new[] { set.Validation.Fixed(3), Share(set.WinShare), Describe(set.Farms, chosen.Farms) }));

        var wins = result.Stability.Farms.Select(farm => $"{farm.Farm} {Share(farm.WinShare)}");
        terminal.Line($"In the winning set: {string.Join(", ", wins)}");
    }

    private void PrintMethods()
    {
        if (result.Methods.Count < 2)
        {
            return;
        }

        string[] Row(string title, Func<MethodOutcome, string> cell) => [title, .. result.Methods.Select(cell)];

        string Distance(MethodOutcome method, int size) =>
            (method.Best.FirstOrDefault(set => set.Size == size)?.Distance ?? double.NaN).Fixed(3);

        terminal.Line();
        terminal.Line($"Each method's distance from the best set of each size, in points of {Metric}");

        terminal.Table(
            Row("Size", method => Choices.GetName(method.Method)),
            [
                .. result.Best.Select(best => Row(best.Size.Grouped(), method => Distance(method, best.Size))),
                Row("Mean", method => method.MeanDistance.Fixed(3)),
                Row("Subsets", method => method.SubsetsEvaluated.Grouped()),
            ]);

        foreach (var sample in result.ClusterIndex?.Sizes ?? [])
        {
            terminal.Line(
                $"Cluster index against error, over {sample.Points.Count} sets of {sample.Size} farms: " +
                $"r = {sample.Correlation.Fixed()}");
        }
    }
}
