using Microsoft.AspNetCore.Routing.Template;
using Windcast.Cli.Demo;
using Windcast.Core.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Tests.Api;

/// <summary>Asks every route for every reply that it can give.</summary>
internal sealed class Tour(KeyedService service)
{
    private const string Toured = "regions/toured";
    private const string Empty = "regions/empty";

    private static readonly string LargeBody = new(' ', (1 << 20) + 1);

    private readonly List<(ApiRoute, Reply)> replies = [];

    public async Task<List<(ApiRoute Route, Reply Reply)>> TakeAsync()
    {
        await RefusalsAsync();
        await ReadsAsync();
        await EmptyRegionAsync();
        await SelectAndTrainAsync();
        await NoticesAsync();
        return replies;
    }

    private static ApiRoute RouteOf(string line)
    {
        var parts = line.Split(' ', '?');

        return ApiRoute.All.Single(route => route.Method.Equals(parts[0], StringComparison.OrdinalIgnoreCase)
            && new TemplateMatcher(TemplateParser.Parse(route.Path), []).TryMatch($"/api/{parts[1]}", []));
    }

    private async Task<Reply> KeepAsync(string line, Task<Reply> sending)
    {
        replies.Add((RouteOf(line), await sending));
        return await sending;
    }

    private Task<Reply> SendAsync(string line, string? body = null, params (string, string)[] headers) =>
        KeepAsync(line, service.Writer.SendAsync(line, body, headers));

    private async Task RefusalsAsync()
    {
        foreach (var route in ApiRoute.All)
        {
            var line = route.RequestIn("absent");

            await KeepAsync(line, service.Client(null).SendAsync(line));
            await KeepAsync(line, service.Client(KeyedService.ReadKey).SendAsync(line));
            await SendAsync(line);
            await SendAsync($"{route.RequestIn("Capital")}?limit=0");
        }
    }

    private async Task ReadsAsync()
    {
        foreach (var route in ApiRoute.All.Where(route => route.Method == "get"))
        {
            await SendAsync($"{route.RequestIn("full")}?farm=wf01");
        }

        await SendAsync($"GET regions/full/selections/{service.Selection}");
        await SendAsync($"GET regions/full/models/{service.Version}");

        await SendAsync("GET regions/full/forecasts?format=csv");

        await SendAsync("GET regions/full/delivery-day?date=2025-02-11");
        await SendAsync("GET regions/full/delivery-day?date=2025-02-11&format=csv");
        await SendAsync("GET regions/full/scenarios?format=csv&count=2");

        var csv = await SendAsync("GET regions/full/forecasts/latest?format=csv");
        await SendAsync("GET regions/full/forecasts/latest?format=csv", null, ("If-None-Match", csv.Headers["ETag"]));

        // Otherwise the schemas of the scores would go unchecked.
        Assert.NotEmpty((await SendAsync("GET regions/full/scores"))["quantiles"]);
    }

    private async Task EmptyRegionAsync()
    {
        const string Put = $"PUT {Empty}/files/region.json";

        using var tooLarge = new StreamContent(Stream.Null) { Headers = { ContentLength = DroppedFile.MaxBytes + 1 } };
        await KeepAsync(Put, service.Writer.SendContentAsync(Put, tooLarge, ("Expect", "100-continue")));

        await SendAsync(Put, "{}");
        await SendAsync($"POST {Empty}/sources", """{"files": "power/*", "stamps": "start"}""");
        await SendAsync($"POST {Empty}/sources", LargeBody);
        await SendAsync($"POST {Empty}/selections");
        await SendAsync($"POST {Empty}/selections", LargeBody);
        await SendAsync($"POST {Empty}/models");
        await SendAsync($"POST {Empty}/forecasts");
        await SendAsync($"POST {Empty}/bad-data");
        await SendAsync($"POST {Empty}/bad-data", LargeBody);
        await SendAsync($"POST {Empty}/models/rollback");

        foreach (var route in ApiRoute.All.Where(route => route.Method == "get"))
        {
            await SendAsync(route.RequestIn("empty"));
        }

        // No orchestration runs it, so it cannot end before it is cancelled.
        var waiting = new StoredSelection("waiting", new SelectionOptions(), service.Clock.GetUtcNow());
        await service.Get<SelectionStore>().AddAsync(RegionId.Parse("empty"), waiting, CancellationToken.None);
        await SendAsync($"POST {Empty}/selections/waiting/apply");
        await SendAsync($"GET {Empty}/selections/waiting/apply");
        await SendAsync($"DELETE {Empty}/selections/waiting");

        await SendAsync($"DELETE {Empty}/files/region.json");
        await SendAsync($"DELETE {Empty}/withdrawals/region.json");
        await SendAsync($"DELETE {Empty}");
        await SendAsync(Put, "{}");
        await SendAsync($"POST {Empty}/restore");

        await service.Get<RegionStore>().UpdateAsync(
            RegionId.Parse("empty"), record => record with { DeletedAt = DateTimeOffset.UnixEpoch }, CancellationToken.None);
        await SendAsync($"POST {Empty}/restore");
    }

    private async Task SelectAndTrainAsync()
    {
        using var region = service.KeyedRegion("toured");
        await region.DropAsync("farms.csv", "farm,capacity_mw\nwf01,10\n");
        await region.DropAsync("power/first.csv", "time,wf01\n2025-01-01T01:00Z,1\n2025-01-01T02:00Z,1\n");

        var failed = await UntilEndedAsync(region, await SendAsync($"POST {Toured}/models"), "training");
        await SendAsync($"POST {Toured}/models/{failed["version"]}/promote");

        await region.DropAsync(new SimulatedFeed(TestRegions.Small).History(TestRegions.Start));
        await service.HistoryAsync("toured");
        var first = await region.TrainAsync();

        var started = await SendAsync($"POST {Toured}/selections", """{"maxFarms": 2}""", ("Idempotency-Key", "once"));
        var selection = $"{Toured}/selections/{(await UntilEndedAsync(region, started, "running"))["id"]}";
        await SendAsync($"POST {Toured}/selections", "{}", ("Idempotency-Key", "once"));
        await SendAsync($"DELETE {selection}");
        await SendAsync($"GET {selection}/apply");
        await SendAsync($"POST {selection}/apply", LargeBody);

        await UntilEndedAsync(region, await SendAsync($"POST {selection}/apply", """{"size": 1}"""), "training");
        await SendAsync($"POST {Toured}/forecasts");
        await SendAsync($"POST {Toured}/bad-data", """{"farm": "wf01", "from": "2030-01-01", "to": "2030-01-02"}""");
        await SendAsync($"POST {Toured}/models/rollback");
        await SendAsync($"POST {Toured}/models/{first.Version}/promote");
    }

    private async Task NoticesAsync()
    {
        await SendAsync($"POST {Toured}/notices", """{"farm": "wf01", "availableMw": 0, "notice": "toured"}""");
        Assert.NotEmpty((await SendAsync($"GET {Toured}/notices"))["items"]);
        await SendAsync($"POST {Toured}/notices/end", """{"notice": "toured"}""");
        await SendAsync($"POST {Toured}/notices", LargeBody);
        await SendAsync($"POST {Toured}/notices/end", LargeBody);
    }

    /// <summary>Follows a 202's <c>Location</c>.</summary>
    private Task<Reply> UntilEndedAsync(RegionClient region, Reply accepted, string unended) => region.UntilAsync(async () =>
        await SendAsync($"GET {accepted.Headers["Location"]["/api/".Length..]}") is var reply && reply["status"] != unended
            ? reply
            : null);
}
