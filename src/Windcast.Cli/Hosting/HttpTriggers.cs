using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Functions.Api;

namespace Windcast.Cli.Hosting;

internal static class HttpTriggers
{
    public static void MapFunctions(this WebApplication app)
    {
        app.UseStatusCodePages(page =>
        {
            var (request, status) = (page.HttpContext.Request, page.HttpContext.Response.StatusCode);
            return Replies.Problem(status, $"There is no route {request.Method} {request.Path}. /api/openapi.json lists them.")
                .ExecuteAsync(page.HttpContext);
        });

        foreach (var (function, trigger) in HostedFunction.With<HttpTriggerAttribute>())
        {
            app.MapMethods(trigger.Route!, trigger.Methods!, async context =>
            {
                var request = context.Request;
                var result = await function.InvokeAsync(
                    app.Services, request, context.RequestAborted, name => request.RouteValues[name]);
                await ((IResult)result!).ExecuteAsync(context);
            });
        }
    }
}
