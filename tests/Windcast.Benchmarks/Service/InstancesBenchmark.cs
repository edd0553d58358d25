using System.Diagnostics;
using System.Text.Json.Nodes;
using Windcast.Cli.Demo;
using Windcast.Cli.Transfer;
using Windcast.Testing;

namespace Windcast.Benchmarks.Service;

/// <summary>
/// One exhaustive search by <c>select</c>, then by real <c>serve</c> processes of one core each, some of which are killed.
/// </summary>
internal sealed class InstancesBenchmark : IBenchmark
{
    /// <summary>An instance has one core, as in Azure by default. Otherwise one alone would prepare on all of them.</summary>
    private static readonly Dictionary<string, string> OneCore =
        new() { ["Windcast__ForecastOnArrival"] = "false", ["DOTNET_PROCESSOR_COUNT"] = "1" };

    public string Name => "instances";

    public string Summary => "[FARMS] [one|two|kill-one|kill-both…]  a selection on one and two instances, beside select";

    public async Task RunAsync(string[] arguments)
    {
        using var folder = new ScratchFolder();
        await RunToolAsync(
            "simulate", folder["region"], "--farms", arguments.FirstOrDefault("27"), "--days", "730", "--start", "2023-01-01");

        var expected = await SelectAsync(folder, threads: 1);
        await SelectAsync(folder, threads: 2);

        foreach (var scenario in arguments.Length > 1 ? arguments[1..] : ["one", "two", "kill-one", "kill-both"])
        {
            var (seconds, result) = await RunScenarioAsync(folder, scenario);
            var isSame = JsonNode.DeepEquals(expected["best"], result["best"])
                && JsonNode.DeepEquals(expected["subsetsEvaluated"], result["subsetsEvaluated"]);

            Console.WriteLine(
                $"{scenario}: {seconds:F1} s from POST to result, of which {result["searchSeconds"]} s search; same result: "
                + $"{isSame}");
        }
    }

    /// <summary>With two threads, it shows how much this machine's second core can give at all.</summary>
    private static async Task<JsonNode> SelectAsync(ScratchFolder folder, int threads)
    {
        var started = Stopwatch.GetTimestamp();
        var result = JsonNode.Parse(
            await RunToolAsync("select", folder["region"], "--method", "exhaustive", "--threads", $"{threads}", "--json"))!;

        Console.WriteLine(
            $"select --threads {threads}: {Stopwatch.GetElapsedTime(started).TotalSeconds:F1} s, "
            + $"of which {result["searchSeconds"]} s search, for {result["subsetsEvaluated"]} subsets");
        return result;
    }

    private static async Task<string> RunToolAsync(params string[] arguments)
    {
        using var tool = new ToolProcess(arguments);
        var (exitCode, output, error) = await tool.EndAsync();

        return exitCode == 0 ? output : throw new InvalidOperationException(error);
    }

    private static async Task<(double Seconds, JsonNode Result)> RunScenarioAsync(ScratchFolder folder, string scenario)
    {
        using var data = new ScratchFolder();
        var instances = new List<ToolProcess>();

        async Task<RegionClient> StartAsync()
        {
            instances.Add(
                new ToolProcess(["serve", "--data", data.Path, "--port", "0", "--threads", "1", "--json"], OneCore));
            return new RegionClient(await instances[^1].AddressAsync(), "bench", default);
        }

        try
        {
            using var first = await StartAsync();
            using var last = scenario == "one" ? first : await StartAsync();
            await first.DropFolderAsync(new FolderDrop(folder["region"]).Open());
            await Task.Delay(TimeSpan.FromSeconds(3));

            var started = Stopwatch.GetTimestamp();
            var route = $"selections/{(await first.PostAsync<JsonNode>("selections", new { method = "exhaustive" }))["id"]}";

            if (scenario.StartsWith("kill", StringComparison.Ordinal))
            {
                await WatchAsync(
                    last,
                    route,
                    selection =>
                        (long?)selection["progress"]?["subsetsDone"] * 2 > (long?)selection["progress"]?["subsetsPlanned"]);
                instances.Take(scenario == "kill-both" ? 2 : 1).ToList().ForEach(instance => instance.Kill());
            }

            using var survivor = scenario == "kill-both" ? await StartAsync() : last;
            var ended = await WatchAsync(survivor, route, selection => (string?)selection["status"] != "running");
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;

            return (seconds, ended["result"] ?? throw new InvalidOperationException(ended.ToString()));
        }
        finally
        {
            instances.ForEach(instance => instance.Dispose());
            await Task.Delay(TimeSpan.FromSeconds(2));
        }
    }

    private static async Task<JsonNode> WatchAsync(RegionClient client, string route, Func<JsonNode, bool> isReached)
    {
        JsonNode selection;

        while (!isReached(selection = await client.GetAsync<JsonNode>(route)))
        {
            await Task.Delay(TimeSpan.FromMilliseconds(250));
        }

        return selection;
    }
}
