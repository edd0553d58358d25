using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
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
    private readonly ModelArguments modelArguments = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("forecast", "Train and forecast once, with no services")
        {
            folder, at, model, output, allFarms, delivery.Option, raw, json,
        };
        modelArguments.AddTo(command);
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
        using var file = OutputFile.At(parsed.GetValue(output));

        var region = FolderInput.Read(terminal, parsed.GetRequiredValue(folder), parsed.GetValue(raw))
            .OnlyProviders(modelArguments.Providers(parsed));
        chosen ??= region.Definition.Settings.Model is { } configured ? ModelCatalog.Named(configured) : null;

        var options = OptionsFor(parsed, region, chosen ?? ModelCatalog.Named(ModelCatalog.DefaultName));
        var day = delivery.GetDay(parsed, region.Definition.Settings, options.Until);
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

        var hourly = forecaster.Predict(view, levels, parsed.GetValue(allFarms)).WithOtherFarms();
        var forecast = StepForecasts.Split(hourly, stepMinutes);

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
            terminal.Json(ForecastDocument.FromForecast(forecast));
        }
        else
        {
            ForecastTable.Print(terminal, region.Definition.Name, ForecastDocument.FromForecast(forecast));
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

    private TrainingOptions OptionsFor(ParseResult parsed, Region region, IModelKind kind)
    {
        var inputs = ModelInputs.For(
            region.Definition, modelArguments.Reference(parsed), modelArguments.UseOnline(parsed), modelArguments.Weather(parsed));
        var origin = parsed.GetValue(at) ?? NewestOrigin.Find(region, Hour.Floor(TimeProvider.System.GetUtcNow()));
        var options = new TrainingOptions(kind.Name, inputs, origin)
        {
            Horizon = modelArguments.Horizon(parsed, region.Definition.Settings),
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
