using System.Diagnostics;
using System.Diagnostics.Metrics;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Operations;

/// <summary>The traces and metrics that the app gives to OpenTelemetry.</summary>
internal static class Telemetry
{
    public const string Name = "Windcast";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);

    public static Counter<long> FilesIngested { get; } = Meter.CreateCounter<long>("windcast.files.ingested");

    public static Counter<long> ForecastsIssued { get; } = Meter.CreateCounter<long>("windcast.forecasts.issued");

    public static Histogram<double> ForecastDuration { get; } = Meter.CreateHistogram<double>("windcast.forecast.duration", "s");

    public static Counter<long> SubsetsScored { get; } = Meter.CreateCounter<long>("windcast.subsets.scored");

    public static Activity? Trace(string operation, RegionId region) =>
        Source.StartActivity(operation)?.SetTag("region", region.ToString());

    public static KeyValuePair<string, object?> Tag(RegionId region) => new("region", region.ToString());
}
