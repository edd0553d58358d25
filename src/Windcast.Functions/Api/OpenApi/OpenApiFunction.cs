using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Windcast.Functions.Api.OpenApi;

internal sealed class OpenApiFunction(ApiGate gate)
{
    private static readonly Lazy<byte[]> Document = new(() => Replies.BytesOf(OpenApiDocument.Build()));

    [Function(nameof(GetOpenApi))]
    public Task<IResult> GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/openapi.json")] HttpRequest request) =>
        gate.RunAsync(request, Access.Read, () => Task.FromResult(Results.Bytes(Document.Value, Replies.JsonType)));
}
