using System.Net;
using System.Text.Json;
using System.Xml;
using Polly;
using Polly.Retry;
using Windcast.Core;
using Windcast.Formats;

namespace Windcast.Feeds.Http;

/// <summary>Sends one service's requests within its quota, tries again what may pass, and bounds time and size.</summary>
/// <param name="isBackfill">Whether the requests must leave room for live ones.</param>
internal sealed class FeedClient(
    FeedService service, ServiceAccess access, IQuotaStore quotas, TimeProvider clock, bool isBackfill)
{
    public const long MaxReplyBytes = 32 * Limits.Megabyte;

    private const int MaxRetries = 3;
    private const int MaxMessageLength = 400;

    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(90);

    /// <summary>A limit for each minute is waited out here. A longer wait is the caller's to decide.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(65);

    private static readonly TimeSpan MaxPause = TimeSpan.FromDays(1);
    private static readonly HttpClient Remote = CreateHttpClient(useProxy: true);
    private static readonly HttpClient Loopback = CreateHttpClient(useProxy: false);

    private readonly ResiliencePipeline retries = new ResiliencePipelineBuilder { TimeProvider = clock }
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<FeedException>(exception => exception.IsTransient),
            MaxRetryAttempts = MaxRetries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromSeconds(1),
            UseJitter = true,
        })
        .Build();

    /// <param name="read">Turns the reply into a result, or throws. A reply that it cannot parse is asked for again.</param>
    /// <exception cref="FeedException">The request failed, or kept failing.</exception>
    /// <exception cref="QuotaException">The request may not be sent for some time.</exception>
    public async Task<T> GetAsync<T>(FeedRequest request, Func<FeedReply, T> read, CancellationToken cancellation)
    {
        var address = access.GetAddress(service, request.PathAndQuery);
        var key = access.GetKey(service);

        try
        {
            return await retries.ExecuteAsync(
                async token => Read(await SendWithinQuotaAsync(address, key, request, token), read), cancellation);
        }
        catch (FeedException exception)
        {
            // A service may quote the request in its error. The key goes before the text is cut, so that no part of it stays.
            var message = key is null ? exception.Message : exception.Message.Replace(key, "***", StringComparison.Ordinal);
            var shown = message.Length > MaxMessageLength ? $"{message[..MaxMessageLength]}…" : message;

            throw new FeedException($"{service.Title} {shown}") { IsFatal = exception.IsFatal };
        }
    }

    /// <summary>Redirects are not followed, so that a key reaches no other host.</summary>
    private static HttpClient CreateHttpClient(bool useProxy)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            UseCookies = false,
            UseProxy = useProxy,
        };
        var client = new HttpClient(handler) { Timeout = RequestTimeout, MaxResponseContentBufferSize = MaxReplyBytes };

        client.DefaultRequestHeaders.UserAgent.ParseAdd($"Windcast/{typeof(FeedClient).Assembly.GetName().Version!.ToString(2)}");
        return client;
    }

    private static T Read<T>(FeedReply reply, Func<FeedReply, T> read)
    {
        try
        {
            return read(reply);
        }
        catch (Exception exception) when (exception is JsonException or XmlException or FormatException or OverflowException
            or KeyNotFoundException or InvalidOperationException or ArgumentException or DataException)
        {
            throw new FeedException($"sent a reply that is cut off, or not as documented: {exception.Message}")
            {
                IsTransient = true,
            };
        }
    }

    private async Task<FeedReply> SendWithinQuotaAsync(
        Uri address, string? key, FeedRequest request, CancellationToken cancellation)
    {
        var lease = await TakeQuotaAsync(request.Calls, cancellation);

        try
        {
            return await SendAsync(address, key, request, cancellation);
        }
        catch (HttpRequestException exception) when (exception.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw new FeedException($"sent a reply of over {MaxReplyBytes / Limits.Megabyte} MB.");
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException or InvalidDataException)
        {
            throw new FeedException($"could not be read at {address.Authority}: {exception.GetBaseException().Message}")
            {
                IsTransient = true,
            };
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new FeedException($"did not answer within {RequestTimeout.TotalSeconds} seconds.");
        }
        finally
        {
            if (service.MaxAtOnce is not null)
            {
                await quotas.UpdateAsync(service.Name, usage => usage.WithoutLease(lease), CancellationToken.None);
            }
        }
    }

    private async Task<Guid> TakeQuotaAsync(int calls, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        var deadline = clock.GetUtcNow() + MaxWait;

        while (true)
        {
            var now = clock.GetUtcNow();
            DateTimeOffset? wait = null;

            QuotaUsage Take(QuotaUsage usage)
            {
                wait = usage.FindWait(service, calls, isBackfill, now);
                return wait is null ? usage.WithRequest(service, calls, new RequestLease(id, now + RequestTimeout), now) : usage;
            }

            await quotas.UpdateAsync(service.Name, Take, cancellation);

            if (wait is not { } until)
            {
                return id;
            }

            await Task.Delay(until <= deadline ? until - now : throw new QuotaException(until), clock, cancellation);
        }
    }

    private async Task<FeedReply> SendAsync(Uri address, string? key, FeedRequest request, CancellationToken cancellation)
    {
        using var message = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { Range = request.Range } };

        if (key is not null)
        {
            message.Headers.TryAddWithoutValidation(service.Key!.Header, key);
        }

        using var response = await (address.IsLoopback ? Loopback : Remote).SendAsync(message, cancellation);
        var reply = new FeedReply(response.StatusCode, await response.Content.ReadAsByteArrayAsync(cancellation));

        if (reply.Status is HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout
            or >= HttpStatusCode.InternalServerError)
        {
            await PauseIfAskedAsync(response, reply, cancellation);
            throw new FeedException(reply.ToError().Message) { IsTransient = true };
        }

        return reply.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden && service.Key is { } needed
            ? throw new FeedException($"refused the request. Check Windcast__{needed.Setting}. It {reply.ToError().Message}")
            {
                IsFatal = true,
            }
            : reply;
    }

    /// <summary>The pause is part of the quota, so every region and instance keeps to it.</summary>
    private async Task PauseIfAskedAsync(HttpResponseMessage response, FeedReply reply, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var asked = (now + response.Headers.RetryAfter?.Delta)
            ?? response.Headers.RetryAfter?.Date
            ?? (reply.Status == HttpStatusCode.TooManyRequests ? service.ThrottledUntil(reply.Text, now) : null);

        if (asked is { } until)
        {
            await quotas.UpdateAsync(
                service.Name, usage => usage.WithPause(until < now + MaxPause ? until : now + MaxPause), cancellation);
        }
    }
}
