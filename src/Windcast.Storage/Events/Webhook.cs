using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;

namespace Windcast.Storage.Events;

/// <summary>Posts events in CloudEvents' structured mode, signed as the Standard Webhooks specification describes.</summary>
internal sealed class Webhook(WebhookSettings settings, TimeProvider clock) : IEventReceiver, IDisposable
{
    /// <summary>An event that is refused at this age is given up, so that refused events cannot pile up for ever.</summary>
    private static readonly TimeSpan MaxRefusedAge = TimeSpan.FromDays(14);

    /// <summary>It follows no redirect, since that would send events to an address that nobody configured.</summary>
    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = !settings.Address.IsLoopback,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    public string Partition => "unsent.webhook";

    /// <exception cref="HttpRequestException">The receiver is down, or takes no events at all.</exception>
    public async Task SendAsync(RegionEvent regionEvent, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        using var request = CreateRequest(regionEvent, now);
        using var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);

        if (reply.IsSuccessStatusCode)
        {
            return;
        }

        var message = $"The webhook answered {(int)reply.StatusCode} to the event {regionEvent.Id}.";

        if (reply.StatusCode is not (HttpStatusCode.BadRequest or HttpStatusCode.Conflict
            or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity))
        {
            throw new HttpRequestException(message, null, reply.StatusCode);
        }

        if (now - regionEvent.Time < MaxRefusedAge)
        {
            throw new EventRefusedException(message);
        }
    }

    public void Dispose() => http.Dispose();

    private HttpRequestMessage CreateRequest(RegionEvent regionEvent, DateTimeOffset now)
    {
        var body = regionEvent.ToBody();
        var timestamp = now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{regionEvent.Id}.{timestamp}."), .. body];
        var signatures = settings.Keys.Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}");

        return new HttpRequestMessage(HttpMethod.Post, settings.Address)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = MediaTypeHeaderValue.Parse(RegionEvent.BodyType) } },
            Headers =
            {
                { "webhook-id", regionEvent.Id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", string.Join(' ', signatures) },
            },
        };
    }
}
