using System.Diagnostics;
using nietras.SeparatedValues;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Benchmarks.Inputs;

/// <summary>
/// Each size runs in a process of its own, so that its time includes compilation and its peak memory is its own.
/// </summary>
internal sealed class ReadingBenchmark : IBenchmark
{
    private const int Farms = 25;

    public string Name => "reading";

    public string Summary => "A region from 1 and 10 million CSV rows, beside Sep only parsing the same cells. [MILLIONS…]";

    public async Task RunAsync(string[] arguments)
    {
        if (arguments is ["--read", var directory])
        {
            Measure(directory);
            return;
        }

        Console.WriteLine($"{"Rows",12} {"Seconds",8} {"Peak MB",8} {"Sep alone",10}");

        foreach (var millions in arguments.Length > 0 ? arguments.Select(int.Parse) : [1, 10])
        {
            using var folder = new ScratchFolder();
            Write(folder, millions * 1_000_000);

            using var child = Process.Start(Environment.ProcessPath!, [Name, "--read", folder.Path]);
            await child.WaitForExitAsync();
        }
    }

    private static void Measure(string directory)
    {
        var clock = Stopwatch.StartNew();
        var file = RegionFolder.Read(directory).Files.Single();
        var ours = clock.Elapsed.TotalSeconds;
        var peak = Gauges.PeakMegabytes();

        clock.Restart();
        using var peer = Sep.Reader().FromFile(Path.Combine(directory, file.Path));

        foreach (var row in peer)
        {
            _ = (row[0].Parse<DateTimeOffset>(), row[2].Parse<double>());
        }

        Console.WriteLine(file.Refusal ?? $"{file.Rows,12:N0} {ours,8:0.00} {peak,8} {clock.Elapsed.TotalSeconds,10:0.00}");
    }

    /// <summary>Ten-minute readings, one farm after another, so that no row repeats the time of the one before.</summary>
    private static void Write(ScratchFolder folder, int rows)
    {
        var random = new Random(1);
        var first = Hour.Parse("2015-01-01").Time;
        string[] times =
            [.. Enumerable.Range(1, rows / Farms).Select(step => $"{first.AddMinutes(10 * step):yyyy-MM-dd'T'HH:mm}Z")];

        folder.Write(
            "farms.csv", "farm,capacity_mw\n" + string.Concat(Enumerable.Range(0, Farms).Select(farm => $"farm{farm},50\n")));
        folder.Write("power/long.csv", "");

        using var stream = File.Create(folder["power/long.csv"]);
        using var csv = new CsvText(stream);
        csv.Row("time", "farm", "power_mw");

        foreach (var id in Enumerable.Range(0, Farms).Select(farm => $"farm{farm}"))
        {
            foreach (var time in times)
            {
                csv.Text(time).Text(id).Number(random.Next(50_000) / 1000m).EndRow();
            }
        }
    }
}
