using System.Text;
using MathNet.Numerics.Statistics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Benchmarks.Inputs;

internal sealed class SegmentBenchmark : IBenchmark
{
    private const int Days = 30;
    private const int Repeats = 15;

    private static readonly Hour First = Hour.Parse("2026-03-01");
    private static readonly RegionDefinition Region =
        new("made", new(), [.. Enumerable.Range(0, 23).Select(farm => new Farm($"farm{farm}", 50))]);

    private readonly Random random = new(1);

    public string Name => "segments";

    public string Summary => "Reading stored history of 23 farms, beside reading the CSV drops that it came from.";

    public async Task RunAsync(string[] arguments)
    {
        var hours = Enumerable.Range(1, Days * Hour.PerDay).Select(hour => Power(First + hour)).ToList();
        var runs = Enumerable.Range(0, 2 * Days).Select(run => Run(First + (12 * run)));

        Console.WriteLine($"{"Median milliseconds",-40} {"kB",6} {"Stored",7} {"As CSV",7} {"Assembly",9}");
        await MeasureAsync("One hour's power", hours[..1]);
        await MeasureAsync("A month: 720 drops of power, 60 runs", [.. hours, .. runs]);
    }

    private static async Task MeasureAsync(string title, List<(Upload Upload, byte[] Content)> drops)
    {
        List<Segment> ReadDrops() =>
            drops.ConvertAll(drop => DropReader.Read(drop.Upload, new MemoryStream(drop.Content), Region).Segment);

        var segment = Segment.Merge(ReadDrops(), DateTimeOffset.MaxValue);
        using var stored = new MemoryStream();
        await segment.WriteAsync(stored);

        var reading = await MedianAsync(() => Segment.ReadAsync(new MemoryStream(stored.ToArray())));
        var parsing = await MedianAsync(() => Task.FromResult(ReadDrops()));
        var assembly = await MedianAsync(() => Task.FromResult(RegionAssembler.Build(Region, [segment])));

        Console.WriteLine($"{title,-40} {stored.Length / 1000,6} {reading,7:0.0} {parsing,7:0.0} {assembly,9:0.0}");
    }

    private static async Task<double> MedianAsync(Func<Task> work) => (await Gauges.RepeatAsync(Repeats, work)).Median();

    private static (Upload, byte[]) Drop(string folder, Hour at, string header, IEnumerable<string> rows) =>
    (
        new Upload(at.Time, $"{folder}/{at.Index}.csv", $"{at.Index:x64}"),
        Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend(header)))
    );

    private (Upload, byte[]) Power(Hour hour) =>
        Drop("power", hour, "time,farm,power_mw", Region.Farms.Select(farm => $"{hour},{farm.Id},{Value()}"));

    private (Upload, byte[]) Run(Hour time) => Drop(
        "nwp",
        time,
        "farm,run_time,lead_hours,u10,v10,u100,v100",
        Region.Farms.SelectMany(
            farm => Enumerable.Range(0, 61).Select(lead => $"{farm.Id},{time},{lead},{Value()},{Value()},{Value()},{Value()}")));

    private double Value() => random.Next(2000) / 100.0;
}
