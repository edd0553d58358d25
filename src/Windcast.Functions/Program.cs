using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windcast.Functions.Operations;
using Windcast.Storage.Ingest;

namespace Windcast.Functions;

internal static class Program
{
    private static Task Main(string[] arguments)
    {
        var builder = FunctionsApplication.CreateBuilder(arguments);
        builder.ConfigureFunctionsWebApplication();

        // Requests reach the worker through a web server of its own, which would stop at 30 MB.
        builder.Services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = DroppedFile.MaxBytes);

        // The host already records each request, and the web server's own lines would repeat its query.
        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

        builder.Services.AddWindcast(builder.Configuration);
        builder.Services.AddTelemetry(builder.Configuration)?.UseFunctionsWorkerDefaults();

        return builder.Build().RunAsync();
    }
}
