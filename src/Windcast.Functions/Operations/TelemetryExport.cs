using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;

namespace Windcast.Functions.Operations;

/// <summary>Sends traces, metrics and the log to Azure Monitor, to an OTLP collector, or to both.</summary>
internal static class TelemetryExport
{
    public const string AzureMonitorSetting = "APPLICATIONINSIGHTS_CONNECTION_STRING";
    public const string OtlpSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";

    /// <summary>Null where neither is set. Nothing is then collected, and the log stays with the host.</summary>
    public static OpenTelemetryBuilder? AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        var hasAzureMonitor = !string.IsNullOrEmpty(configuration[AzureMonitorSetting]);
        var hasCollector = !string.IsNullOrEmpty(configuration[OtlpSetting]);

        if (!hasAzureMonitor && !hasCollector)
        {
            return null;
        }

        var telemetry = services.AddOpenTelemetry()
            .WithTracing(tracing => tracing.AddSource(Telemetry.Name))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
            .WithLogging(_ => { }, logging => logging.IncludeFormattedMessage = true);

        if (hasAzureMonitor)
        {
            // The alerts count log lines, so none may be dropped with a trace that is not sampled.
            telemetry.UseAzureMonitorExporter(exporter => exporter.EnableTraceBasedLogsSampler = false);
        }

        if (hasCollector)
        {
            telemetry.UseOtlpExporter();
        }

        return telemetry;
    }
}
