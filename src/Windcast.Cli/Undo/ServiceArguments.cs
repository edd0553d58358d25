using System.CommandLine;
using System.Net.Http.Json;
using System.Text.Json;
using Windcast.Cli.Serve;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Functions.Api;
using Windcast.Storage.Regions;

namespace Windcast.Cli.Undo;

/// <summary>Which region of which running service a command works on, and the call that it makes there.</summary>
internal sealed class ServiceArguments
{
    private const string UrlVariable = "WINDCAST_URL";
    private const string KeyVariable = "WINDCAST_KEY";
    private const string UsualUrl = "http://localhost:7071";

    /// <summary>Azure ends a request after 230 seconds.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(4);

    private readonly Option<string?> url = new("--url")
    {
        Description = $"The service's address ({UrlVariable}, or {UsualUrl})",
        HelpName = "address",
    };

    private readonly Option<string?> key = new("--key") { Description = $"The write key ({KeyVariable})", HelpName = "key" };

    public Option<string> Region { get; } = StorageArguments.Region();

    public Option<bool> Json { get; } = CommonOptions.Json();

    public void AddTo(Command command) => Array.ForEach<Option>([Region, url, key, Json], command.Add);

    /// <summary>Sends one request, and prints its reply: as JSON with <c>--json</c>, and otherwise as a sentence.</summary>
    /// <exception cref="DataException">The service refused, or did not answer.</exception>
    /// <exception cref="UsageException">The address, the region's id or the request is not valid.</exception>
    public async Task<int> CallAsync<TReply>(
        ParseResult parsed, Terminal terminal, ServiceCall call, Func<TReply, string> describe, CancellationToken cancellation)
    {
        var region = RegionId.Parse(parsed.GetValue(Region));
        var service = FindAddress(parsed);

        // A redirect would take the key along, and turn the request into a GET.
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !service.IsLoopback });
        using var request = new HttpRequestMessage(call.Method, new Uri(service, $"api/regions/{region}{call.Route}"));

        http.Timeout = MaxWait;
        request.Content = call.Body is null ? null : JsonContent.Create(call.Body, options: JsonFormat.Shown);

        if ((parsed.GetValue(key) ?? Environment.GetEnvironmentVariable(KeyVariable))?.Trim() is { Length: > 0 } given)
        {
            request.Headers.TryAddWithoutValidation(AccessKeys.Header, given);
        }

        var reply = await SendAsync(http, request, service, cancellation);

        if (parsed.GetValue(Json))
        {
            terminal.Json(reply);
        }
        else
        {
            terminal.Line(describe(reply.Deserialize<TReply>(JsonFormat.Shown)!));
        }

        return Tool.Done;
    }

    private static async Task<JsonElement> SendAsync(
        HttpClient http, HttpRequestMessage request, Uri service, CancellationToken cancellation)
    {
        try
        {
            using var response = await http.SendAsync(request, cancellation);
            var status = (int)response.StatusCode;

            if (response.Content.Headers.ContentType?.MediaType is not (Replies.JsonType or Replies.ProblemType))
            {
                throw new DataException($"{service} answered {status}, and not as Windcast does. Check --url.");
            }

            var reply = await response.Content.ReadFromJsonAsync<JsonElement>(cancellation);

            return response.IsSuccessStatusCode ? reply : throw ToException(status, reply);
        }
        catch (HttpRequestException exception)
        {
            throw new DataException($"No service answers at {service}: {exception.Message}. Start it, or give --url.");
        }
        catch (TaskCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new DataException($"{service} did not answer in time. Its events show whether the request was carried out.");
        }
    }

    private static Exception ToException(int status, JsonElement problem)
    {
        var detail = problem.ValueKind == JsonValueKind.Object && problem.TryGetProperty("detail", out var text)
            ? text.ToString()
            : $"The service answered {status}.";

        return status switch
        {
            400 => new UsageException(detail),
            401 or 403 => new UsageException($"The service wants its write key. Give --key, or set {KeyVariable}."),
            _ => new DataException(detail),
        };
    }

    private Uri FindAddress(ParseResult parsed)
    {
        var text = parsed.GetValue(url)
            ?? (Environment.GetEnvironmentVariable(UrlVariable) is { Length: > 0 } variable ? variable : UsualUrl);
        var root = text.TrimEnd('/') is [.. var start, '/', 'a', 'p', 'i'] ? start : text.TrimEnd('/');

        return Uri.TryCreate($"{root}/", UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new UsageException($"The service's address must look like {UsualUrl}, not '{text}'.");
    }
}
