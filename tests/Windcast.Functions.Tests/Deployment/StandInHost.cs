using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;

namespace Windcast.Functions.Tests.Deployment;

/// <summary>
/// The Functions host's end of the worker's gRPC stream, on loopback, with messages as JSON. It also collects OTLP.
/// </summary>
internal sealed class StandInHost : IAsyncDisposable
{
    /// <summary>gRPC puts a flag and a length before each message.</summary>
    private const int PrefixBytes = 5;

    /// <summary>The worker keeps the protocol's classes to itself.</summary>
    private static readonly MessageParser Parser = (MessageParser)Assembly.Load("Microsoft.Azure.Functions.Worker.Grpc")
        .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage", throwOnError: true)!
        .GetProperty("Parser")!
        .GetValue(null)!;

    private readonly TaskCompletionSource<HttpResponse> toWorker = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<JsonNode> fromWorker = Channel.CreateUnbounded<JsonNode>();
    private readonly WebApplication app;

    public StandInHost()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2));

        app = builder.Build();
        app.Run(context => context.Request.Path.Value!.EndsWith("/EventStream", StringComparison.Ordinal)
            ? StreamAsync(context)
            : CollectAsync(context));
    }

    public string Address => app.Urls.Single();

    /// <summary>Each OTLP export: its path, and its bytes as text.</summary>
    public ConcurrentQueue<string> Exports { get; } = [];

    public Task StartAsync() => app.StartAsync();

    /// <summary>Sends one message, and waits for the next of the kind that answers it.</summary>
    public async Task<JsonNode> AskAsync(string kind, object request, string answerKind, CancellationToken cancellation)
    {
        var json = JsonSerializer.Serialize(new Dictionary<string, object> { [kind] = request }, JsonSerializerOptions.Web);
        await WriteAsync(await toWorker.Task.WaitAsync(cancellation), Parser.ParseJson(json).ToByteArray());

        return await fromWorker.Reader.ReadAllAsync(cancellation)
            .Select(message => message[answerKind])
            .OfType<JsonNode>()
            .FirstAsync(cancellation);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static async Task WriteAsync(HttpResponse response, byte[] message)
    {
        var prefix = new byte[PrefixBytes];
        BinaryPrimitives.WriteInt32BigEndian(prefix.AsSpan(1), message.Length);

        await response.Body.WriteAsync((byte[])[.. prefix, .. message]);
    }

    private static async IAsyncEnumerable<byte[]> ReadAsync(HttpContext context)
    {
        var prefix = new byte[PrefixBytes];
        context.Response.ContentType = "application/grpc";

        while (await context.Request.Body.ReadAtLeastAsync(prefix, PrefixBytes, throwOnEndOfStream: false) == PrefixBytes)
        {
            var message = new byte[BinaryPrimitives.ReadInt32BigEndian(prefix.AsSpan(1))];
            await context.Request.Body.ReadExactlyAsync(message);
            yield return message;
        }
    }

    private async Task StreamAsync(HttpContext context)
    {
        context.Features.Get<IHttpMinRequestBodyDataRateFeature>()!.MinDataRate = null;

        await foreach (var message in ReadAsync(context))
        {
            toWorker.TrySetResult(context.Response);
            fromWorker.Writer.TryWrite(JsonNode.Parse(JsonFormatter.Default.Format(Parser.ParseFrom(message)))!);
        }
    }

    private async Task CollectAsync(HttpContext context)
    {
        await foreach (var message in ReadAsync(context))
        {
            Exports.Enqueue($"{context.Request.Path} {Encoding.Latin1.GetString(message)}");
        }

        await WriteAsync(context.Response, []);
        context.Response.AppendTrailer("grpc-status", "0");
    }
}
