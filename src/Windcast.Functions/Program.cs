using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;

namespace Windcast.Functions;

internal static class Program
{
    private static Task Main(string[] arguments)
    {
        var builder = FunctionsApplication.CreateBuilder(arguments);
        builder.ConfigureFunctionsWebApplication();
        builder.Services.AddWindcast(builder.Configuration);

        return builder.Build().RunAsync();
    }
}
