using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Functions.Api;
using Windcast.Storage.Events;

namespace Windcast.Functions.Events;

internal sealed class EventFunctions(ApiGate gate, Outbox outbox)
{
    /// <summary>Runs every minute at 30 seconds past, which is soon after the hour's forecasts have been issued.</summary>
    [Function(nameof(SendEvents))]
    public Task SendEvents([TimerTrigger("30 * * * * *", UseMonitor = false)] TimerInfo timer, CancellationToken cancellation) =>
        outbox.SendAsync(cancellation);

    [Function(nameof(ListEvents))]
    public Task<IResult> ListEvents(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/events")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(
            request,
            Access.Read,
            region,
            async stored => Replies.Json(await outbox.PageAsync(stored.Id, request.Page(), cancellation)));
}
