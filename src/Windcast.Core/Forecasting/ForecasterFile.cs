using System.Text.Json;
using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>A forecaster as JSON.</summary>
internal static class ForecasterFile
{
    private const int FormatVersion = 1;
    private const string Remedy = "Upgrade Windcast, or train again.";

    private static readonly JsonSerializerOptions Strict = new(JsonFormat.Stored) { RespectRequiredConstructorParameters = true };

    public static void Write(Forecaster forecaster, Stream stream)
    {
        var (options, model, nowcast, profiles, usual) = forecaster;
        var stored = new Stored<object>(FormatVersion, options, nowcast, profiles.Measured, usual, model)
        {
            Fleet = forecaster.Monitor.Profile,
            StartWeight = forecaster.StartWeight,
        };

        JsonSerializer.Serialize(stream, stored, JsonFormat.Stored);
    }

    /// <exception cref="DataException">A later release wrote it, or it is damaged.</exception>
    public static Forecaster Read(Stream stream)
    {
        try
        {
            using var document = JsonDocument.Parse(stream);

            if (document.RootElement.GetProperty("format").GetInt32() is var format and > FormatVersion)
            {
                throw new DataException(
                    $"The stored model has format {format}, and this release reads up to {FormatVersion}. {Remedy}");
            }

            var stored = document.Deserialize<Stored<JsonElement>>(Strict)!;
            var model = (IForecastModel)stored.Model.Deserialize(ModelType(stored.Options.Model), JsonFormat.Stored)!;
            var forecaster = new Forecaster(stored.Options, model, stored.Nowcast, new(stored.Profiles), stored.Usual);

            return forecaster with
            {
                Monitor = new FleetMonitor(stored.Fleet),
                StartWeight = stored.StartWeight ?? forecaster.StartWeight,
            };
        }
        catch (Exception exception) when (
            exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new DataException($"The stored model is damaged: {exception.Message}", exception);
        }
    }

    private static Type ModelType(string name) => name == GenericCurve.Name
        ? typeof(GenericCurve)
        : ModelCatalog.Find(name)?.ModelType
            ?? throw new DataException($"The stored model is a '{name}', which this release does not have. {Remedy}");

    private sealed record Stored<TModel>(
        int Format,
        TrainingOptions Options,
        Nowcast Nowcast,
        IReadOnlyList<SeriesProfile> Profiles,
        UsualInputs Usual,
        TModel Model)
    {
        /// <summary>Null for a yardstick, and for a model that was stored without one.</summary>
        public FleetProfile? Fleet { get; init; }

        public double? StartWeight { get; init; }
    }
}
