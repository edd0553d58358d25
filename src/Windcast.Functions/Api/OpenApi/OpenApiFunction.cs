using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Windcast.Functions.Api.OpenApi;

internal sealed class OpenApiFunction(ApiGate gate)
{
    private static readonly Lazy<byte[]> Document = new(() => Encoding.UTF8.GetBytes(DocumentBuilder.BuildJson()));

    [Function(nameof(GetOpenApi))]
    public Task<IResult> GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/openapi.json")] HttpRequest request) =>
        gate.RunAsync(request, Access.Read, () => Task.FromResult(Results.Bytes(Document.Value, Replies.JsonType)));
}
