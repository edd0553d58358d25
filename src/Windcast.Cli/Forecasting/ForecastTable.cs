using Windcast.Cli.Shell;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Formats.Feeds;
using Windcast.Formats.Forecasts;

namespace Windcast.Cli.Forecasting;

internal static class ForecastTable
{
    private const int BarWidth = 24;

    /// <summary>Prints the total, with the quantiles nearest 10% and 90%.</summary>
    public static void Print(Terminal terminal, string regionName, ForecastDocument forecast)
    {
        var total = forecast.Series[0];
        var capacity = total.CapacityMw[0];
        var stepsPerHour = Forecast.MinutesPerHour / forecast.StepMinutes;
        var decimals = capacity < 100 ? 2 : 0;
        var shown = ChooseLevels(forecast.Levels);

        terminal.Line($"{regionName}, {capacity.Fixed(decimals)} MW: forecast from {forecast.Origin} by {forecast.Model}");
        terminal.Line($"Weather run: {forecast.Run?.ToString() ?? "none"}. Output now: {forecast.NowcastMw.Fixed(decimals)} MW.");

        if (forecast.Providers.Count > 1 || forecast.Rivals.Count > 0)
        {
            var providers = forecast.Providers.Where(one => one.Run is not null).Select(one => $"{one.Name} (run of {one.Run})");
            terminal.Line(
                $"Blended: {string.Join(", ", providers.Concat(forecast.Rivals.Select(rival => $"the rival '{rival}'")))}.");
        }

        terminal.Table(
            [
                stepsPerHour == 1 ? "Hour ending" : "Step ending", "Ahead", "MW",
                .. shown.Select(level => ForecastCsv.GetColumn(forecast.Levels[level])), "Share of capacity",
            ],
            total.PowerMw.Select((mw, index) => (IReadOnlyList<string>)
            [
                ForecastCsv.FormatTime(forecast.Times[index]),
                $"{(index + 1.0) / stepsPerHour:0.##}",
                mw.Fixed(decimals),
                .. shown.Select(level => total.QuantilesMw[level][index].Fixed(decimals)),
                Bar(mw / total.CapacityMw[index], isFaded: index / stepsPerHour >= forecast.CoveredHours),
            ]));

        if (forecast.CoveredHours < total.PowerMw.Count / stepsPerHour)
        {
            terminal.Line($"░ The model's input covers {forecast.CoveredHours} hours. The rest fades to climatology.");
        }

        foreach (var fallback in forecast.Fallbacks)
        {
            terminal.Warn(fallback);
        }
    }

    public static void PrintCredits(Terminal terminal, RegionSettings settings)
    {
        foreach (var credit in FeedCredit.FromSettings(settings, TimeProvider.System.GetUtcNow()))
        {
            terminal.Line(credit.ToString());
        }
    }

    /// <summary>The indexes of the levels nearest 10% and 90%.</summary>
    public static int[] ChooseLevels(IReadOnlyList<double> levels) =>
        levels.Count == 0 ? [] : [.. new[] { Nearest(levels, 0.1), Nearest(levels, 0.9) }.Distinct()];

    private static int Nearest(IReadOnlyList<double> levels, double level) =>
        levels.Index().MinBy(candidate => Math.Abs(candidate.Item - level)).Index;

    private static string Bar(double share, bool isFaded) =>
        new string(isFaded ? '░' : '█', double.IsFinite(share) ? (int)Math.Round(share * BarWidth) : 0).PadRight(BarWidth, '·');
}
