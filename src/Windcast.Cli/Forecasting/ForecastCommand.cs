using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Steps;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Formats.Delivery;
using Windcast.Formats.Forecasts;

namespace Windcast.Cli.Forecasting;

internal sealed class ForecastCommand : IToolCommand
{
    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<Hour?> at = CommonOptions.Date("--at", "The origin (by default, when the newest data had arrived)");
    private readonly Option<string?> model = new("--model") { Description = $"One of {ModelCatalog.Names}" };
    private readonly Option<string?> output = new("--out") { Description = "Write every series to this file", HelpName = "csv" };
    private readonly Option<bool> allFarms =
        new("--all-farms") { Description = "Also forecast the farms that are not references" };
    private readonly DeliveryArgument delivery = new();
    private readonly Option<bool> raw = CommonOptions.Raw();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<int?> seed =
        CommonOptions.Count("--seed", "For the model's and the scenarios' random numbers (1)", 0);
    private readonly ModelArguments modelArguments = new();
    private readonly ScenarioArguments scenarioArguments = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("forecast", "Train and forecast once, with no services")
        {
            folder, at, model, output, allFarms, delivery.Option, seed, raw, json,
        };
        modelArguments.AddTo(command);
        scenarioArguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, terminal, cancellation)));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (delivery.IsGiven(parsed) && (parsed.GetValue(allFarms) || modelArguments.WithPotential(parsed)))
        {
            throw new UsageException("--delivery-day gives the total's power alone, so it takes no --all-farms or --potential.");
        }

        var levels = modelArguments.Levels(parsed);
        var stepMinutes = modelArguments.StepMinutes(parsed);
        var chosen = parsed.GetValue(model) is { } name ? ModelCatalog.Named(name) : null;
        var scenarioCount = scenarioArguments.Count(parsed);
        using var scenarioFile = scenarioArguments.OpenFile(parsed, parsed.GetValue(output));
        using var file = OutputFile.At(parsed.GetValue(output));

        var region = FolderInput.Read(terminal, parsed.GetRequiredValue(folder), parsed.GetValue(raw))
            .OnlyProviders(modelArguments.Providers(parsed));
        chosen ??= region.Definition.Settings.Model is { } configured ? ModelCatalog.Named(configured) : null;

        var options = OptionsFor(parsed, region, chosen ?? ModelCatalog.Named(ModelCatalog.DefaultName));
        var day = delivery.GetDay(parsed, region.Definition.Settings, options.Until);

        if (day is not null && scenarioCount is not null)
        {
            throw new UsageException($"Scenarios cannot be combined with {delivery.Option.Name}. Run each on its own.");
        }

        options = options with { Horizon = Math.Max(options.Horizon, day?.CountHoursFrom(options.Until) ?? 0) };

        var forecaster = Train(terminal, region, options, isChosen: chosen is not null, cancellation);
        var view = RegionView.Nominal(region, options.Inputs, options.Until);

        if (day is not null)
        {
            var whole = forecaster.Predict(view, ScenarioGenerator.AddNeededLevels(levels));
            var calendar = new DeliveryCalendar(region.Definition.Settings);
            var document = DeliveryDocument.Create(whole, SeriesId.Total, calendar, day, stepMinutes, levels);

            DeliveryArgument.Write(terminal, region.Definition, document, file, parsed.GetValue(json));
            return Tool.Done;
        }

        var needed = scenarioCount is null ? levels : ScenarioGenerator.AddNeededLevels(levels);
        var hourly = forecaster.Predict(view, needed, parsed.GetValue(allFarms)).WithOtherFarms();
        var forecast = StepForecasts.Split(hourly.KeepLevels(levels), stepMinutes);
        var ramps = scenarioCount is { } count ? DrawScenarios(hourly, view, count, options.Seed, scenarioFile) : null;

        if (file is not null)
        {
            using (var csv = new ForecastCsv(file.Stream, forecast.Levels, modelArguments.WithPotential(parsed)))
            {
                csv.Write(forecast);
            }

            file.Keep();
        }

        if (parsed.GetValue(json))
        {
            var document = ForecastDocument.FromForecast(forecast);
            terminal.Json<object>(ramps is null ? document : AddRamps(document, ramps));
        }
        else
        {
            ForecastTable.Print(terminal, region.Definition.Name, ForecastDocument.FromForecast(forecast));

            if (ramps is not null)
            {
                RampTable.Print(terminal, ramps);
            }

            ForecastTable.PrintCredits(terminal, region.Definition.Settings);
        }

        if (region.MeasuredPeriod.IsEmpty)
        {
            terminal.Note(
                "With no measurements, this is a generic power curve. For a trained forecast, put two weeks or more of measured "
                + "power under power/, or list the feed entsoe or elexon for a public total. Then run 'windcast fetch' to get "
                + "the weather of those days.");
        }

        return Tool.Done;
    }

    /// <summary>Writes the scenarios if a file is given, and returns the total's ramps.</summary>
    private static RampsDocument DrawScenarios(Forecast forecast, RegionView view, int count, int seed, OutputFile? file)
    {
        var scenarios =
            ScenarioGenerator.Draw(file is null ? forecast with { Series = [forecast.Total] } : forecast, count, seed);

        if (file is not null)
        {
            using (var csv = new ScenarioCsv(file.Stream))
            {
                csv.Write(scenarios);
            }

            file.Keep();
        }

        var settings = view.Definition.Settings.Ramps ?? RampSettings.Default;
        var storms = StormOutlook.Compute(view, forecast.Total.PowerMw.Length, settings);

        return new RampsDocument(
            forecast.Origin,
            SeriesId.Total.Name,
            settings,
            RampFinder.Find(RampPaths.FromScenarios(forecast, scenarios.Total, settings), settings.Probability),
            storms.HasWind ? storms.FindRisks(settings.StormProbability) : null);
    }

    private static JsonNode AddRamps(ForecastDocument document, RampsDocument found)
    {
        var json = JsonSerializer.SerializeToNode(document, JsonFormat.Shown)!;

        json["ramps"] = JsonSerializer.SerializeToNode(found.Ramps, JsonFormat.Shown);
        json["storms"] = JsonSerializer.SerializeToNode(found.Storms, JsonFormat.Shown);
        return json;
    }

    private TrainingOptions OptionsFor(ParseResult parsed, Region region, IModelKind kind)
    {
        var inputs = ModelInputs.For(
            region.Definition, modelArguments.Reference(parsed), modelArguments.UseOnline(parsed),
            modelArguments.Weather(parsed));
        var origin = parsed.GetValue(at) ?? NewestOrigin.Find(region, Hour.Floor(TimeProvider.System.GetUtcNow()));
        var options = new TrainingOptions(kind.Name, inputs, origin)
        {
            Horizon = modelArguments.Horizon(parsed, region.Definition.Settings),
            Seed = parsed.GetValue(seed) ?? 1,
            ModelOptions = modelArguments.ModelOptions(parsed),
        };

        ModelOptions.Check([kind], options.ModelOptions);
        return options;
    }

    /// <summary>A model that the user chose must train. The default gives way to the generic curve, as in the service.</summary>
    private static Forecaster Train(
        Terminal terminal, Region region, TrainingOptions options, bool isChosen, CancellationToken cancellation)
    {
        var warnings = new List<string>();
        var forecaster = terminal.WithProgress($"Training {options.Model}", progress => isChosen
            ? Forecaster.Train(region, options, progress, cancellation)
            : Forecaster.TrainOrUntrained(region, options, warnings.Add, progress, cancellation));

        warnings.ForEach(terminal.Warn);
        return forecaster;
    }
}
