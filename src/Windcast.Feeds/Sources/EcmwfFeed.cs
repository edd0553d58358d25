using System.Net.Http.Headers;
using System.Text.Json;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Sources;

/// <summary>Runs of the IFS at 0.25°, from ECMWF's open data.</summary>
internal sealed class EcmwfFeed(FeedSettings settings, RegionDefinition definition) : BucketFeed(settings, definition)
{
    /// <summary>Before this, the 06 and 18 UTC runs were a stream of their own.</summary>
    private static readonly Hour StreamsJoined = Hour.Parse("2026-05-12");

    public override FeedService Service { get; } =
        new("Ecmwf", "ECMWF", "https://ecmwf-forecasts.s3.eu-central-1.amazonaws.com", PoliteLimits);

    /// <summary>About when the wind at 100 m was added.</summary>
    public override Hour Earliest => Hour.Parse("2024-04-01");

    protected override long BytesPerStep => 2_600_000;

    protected override IReadOnlyList<int> GetSteps(Hour run) => ListSteps(lastStep: run.OfDay % 12 == 0 ? 240 : 90);

    protected override (string Grib, string Index) GetPaths(Hour run, int step)
    {
        var stream = run.OfDay % 12 != 0 && run < StreamsJoined ? "scda" : "oper";
        var name = $"/{run.Time:yyyyMMdd}/{run.OfDay:00}z/ifs/0p25/{stream}/{run.Time:yyyyMMddHH}0000-{step}h-{stream}-fc";

        return ($"{name}.grib2", $"{name}.index");
    }

    protected override (RangeHeaderValue U, RangeHeaderValue V)? FindWind(string index)
    {
        var fields = index.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .ToList();

        RangeHeaderValue? Find(string name) => (
            from field in fields
            where field.GetProperty("param").GetString() == name
            let offset = field.GetProperty("_offset").GetInt64()
            select new RangeHeaderValue(offset, offset + field.GetProperty("_length").GetInt64() - 1)).FirstOrDefault();

        return Find($"{Height}u") is { } u && Find($"{Height}v") is { } v ? (u, v) : null;
    }
}
