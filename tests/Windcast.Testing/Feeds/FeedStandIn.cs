using System.Collections.Concurrent;
using System.Net;

namespace Windcast.Testing.Feeds;

/// <summary>All five services on one loopback port. They answer from <see cref="MadeWeather"/>, within their limits.</summary>
internal sealed class FeedStandIn : IDisposable
{
    private readonly TimeProvider clock;
    private readonly HttpListener listener;

    public FeedStandIn(TimeProvider clock)
    {
        this.clock = clock;
        (listener, Address) = Listen();
        _ = Task.Run(ServeAsync);
    }

    public string Address { get; }

    public OpenMeteoStandIn OpenMeteo { get; } = new();

    /// <summary>What was asked, in order, and the status of the answer.</summary>
    public ConcurrentQueue<(string Identity, int Status)> Requests { get; } = [];

    /// <summary>Given a request and a way to get its usual answer, gives the answer to send.</summary>
    public Func<StandInRequest, Func<StandInReply>, StandInReply> Intercept { get; set; } = (_, answer) => answer();

    /// <summary>The app settings, without their <c>Windcast__</c>, that aim every feed here.</summary>
    public Dictionary<string, string?> CreateSettings() => new()
    {
        ["OpenMeteoUrl"] = Address,
        ["EcmwfUrl"] = Address,
        ["GfsUrl"] = Address,
        ["EntsoeUrl"] = Address,
        ["ElexonUrl"] = Address,
        ["EntsoeToken"] = EntsoeStandIn.Token,
    };

    public void Dispose() => listener.Close();

    /// <summary>An HttpListener cannot ask for a free port, so it tries some below those that the system hands out.</summary>
    private static (HttpListener Listener, string Address) Listen()
    {
        for (var attempt = 1; ; attempt++)
        {
            var address = $"http://127.0.0.1:{Random.Shared.Next(20_000, 30_000)}";
            var listener = new HttpListener { Prefixes = { $"{address}/" } };

            try
            {
                listener.Start();
                return (listener, address);
            }
            catch (HttpListenerException) when (attempt < 20)
            {
                listener.Close();
            }
        }
    }

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            _ = Task.Run(() => RespondAsync(context));
        }
    }

    private async Task RespondAsync(HttpListenerContext context)
    {
        var request = new StandInRequest(
            context.Request.Url!, context.Request.QueryString, context.Request.Headers, clock.GetUtcNow());
        StandInReply reply;

        try
        {
            reply = Intercept(request, () => Answer(request));
        }
        catch (Exception exception)
        {
            reply = new StandInReply(400, exception.ToString());
        }

        Requests.Enqueue((request.Identity, reply.IsCutOff ? 0 : reply.Status));
        context.Response.StatusCode = reply.Status;
        context.Response.ContentLength64 = reply.Body.Length;
        context.Response.KeepAlive = false;

        foreach (var (name, value) in reply.Headers)
        {
            context.Response.Headers[name] = value;
        }

        await context.Response.OutputStream.WriteAsync(reply.Body.AsMemory(0, reply.Body.Length / (reply.IsCutOff ? 2 : 1)));
        context.Response.Close();
    }

    private StandInReply Answer(StandInRequest request) => request.Url.AbsolutePath switch
    {
        _ when request.Headers["User-Agent"] is null => new StandInReply(403, "Send a User-Agent."),
        "/v1/forecast" => OpenMeteo.Answer(request),
        "/api" => EntsoeStandIn.Answer(request),
        var path when path.StartsWith("/bmrs/api/v1/datasets/", StringComparison.Ordinal) => ElexonStandIn.Answer(request),
        _ => BucketStandIn.Answer(request),
    };
}
