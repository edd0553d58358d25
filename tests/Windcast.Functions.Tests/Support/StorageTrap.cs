using Azure.Core;
using Azure.Core.Pipeline;

namespace Windcast.Functions.Tests.Support;

/// <summary>Sits between the app and the real Azurite, and fails the requests that a test picks.</summary>
internal sealed class StorageTrap : HttpPipelineSynchronousPolicy
{
    /// <summary>Given a request's method, path and query, returns the exception that it meets, or null.</summary>
    public Func<string, Exception?> Fault { get; set; } = _ => null;

    /// <summary>The fault reaches the app at once, as if the client's own retries had been used up.</summary>
    public void AddTo(ClientOptions options) => options.AddPolicy(this, HttpPipelinePosition.PerCall);

    public override void OnSendingRequest(HttpMessage message)
    {
        if (Fault($"{message.Request.Method} {Uri.UnescapeDataString(message.Request.Uri.PathAndQuery)}") is { } exception)
        {
            throw exception;
        }
    }
}
