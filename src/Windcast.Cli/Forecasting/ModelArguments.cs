using System.CommandLine;
using System.Globalization;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Steps;

namespace Windcast.Cli.Forecasting;

/// <summary>The options that <c>forecast</c> and <c>backtest</c> share.</summary>
internal sealed class ModelArguments
{
    private readonly Option<int?> horizon = CommonOptions.Horizon();
    private readonly Option<IReadOnlyList<string>?> reference = CommonOptions.List(
        "--reference", "Use these farms' meters only");
    private readonly Option<bool> noOnline = new("--no-online") { Description = "Forecast without live power" };

    private readonly Option<WeatherScope?> weather =
        CommonOptions.Choice("--weather", "Whose weather runs the model sees", WeatherScope.References);

    private readonly Option<IReadOnlyList<string>?> providers =
        CommonOptions.List("--providers", "Use these weather providers only");
    private readonly Option<int?> step = CommonOptions.Count("--step", "Minutes in each value: 15, 30 or 60 (60)");

    private readonly Option<bool> potential =
        new("--potential") { Description = "Add the columns potential_mw and available_mw to the --out file" };

    private readonly Option<IReadOnlyList<string>?> quantiles =
        CommonOptions.List(
            "--quantiles", "Levels such as 0.1,0.9, or 'percentiles', or 'none' (0.05,0.1,0.25,0.5,0.75,0.9,0.95)");

    private readonly Option<string[]> settings =
        new("--set") { Description = "An option of the model; may be repeated", HelpName = "name=value" };

    public void AddTo(Command command)
    {
        Option[] options = [horizon, step, reference, weather, providers, noOnline, quantiles, potential, settings];

        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    public int Horizon(ParseResult parsed, RegionSettings region) =>
        parsed.GetValue(horizon) ?? region.HorizonHours ?? Forecast.DefaultHorizon;

    public int StepMinutes(ParseResult parsed)
    {
        var minutes = parsed.GetValue(step) ?? Forecast.MinutesPerHour;
        return StepForecasts.Minutes.Contains(minutes)
            ? minutes
            : throw new UsageException($"--step needs 15, 30 or 60, not {minutes}.");
    }

    public IReadOnlyList<string>? Providers(ParseResult parsed) => parsed.GetValue(providers);

    public IReadOnlyList<string>? Reference(ParseResult parsed) => parsed.GetValue(reference);

    public WeatherScope? Weather(ParseResult parsed) => parsed.GetValue(weather);

    public bool WithPotential(ParseResult parsed) => parsed.GetValue(potential);

    public bool UseOnline(ParseResult parsed) => !parsed.GetValue(noOnline);

    public IReadOnlyList<double> Levels(ParseResult parsed) => parsed.GetValue(quantiles) switch
    {
        null => Forecast.UsualLevels,
        ["none"] => [],
        ["percentiles"] => [.. Enumerable.Range(1, 99).Select(percent => percent / 100.0)],
        var levels => [.. levels.Select(ParseLevel).Distinct().Order()],
    };

    public IReadOnlyDictionary<string, string> ModelOptions(ParseResult parsed)
    {
        var options = new Dictionary<string, string>();

        foreach (var setting in parsed.GetValue(settings) ?? [])
        {
            var parts = setting.Split('=', 2, StringSplitOptions.TrimEntries);
            options[parts[0]] = parts.Length == 2
                ? parts[1]
                : throw new UsageException($"--set needs name=value, not '{setting}'.");
        }

        return options;
    }

    private static double ParseLevel(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var level)
        && level is > 0 and < 1
        ? level
        : throw new UsageException($"--quantiles needs levels between 0 and 1, 'percentiles' or 'none', not '{text}'.");
}
