using Windcast.Core.Time;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Chaos;

/// <summary>Delivers a region's files badly: late, out of order, twice, and beside copies that are cut short.</summary>
internal sealed class Courier(DropFolder drops, RegionId region, TimeProvider clock, Random random)
{
    private readonly List<(Hour Due, string Path, byte[] Content)> bag = [];

    public List<string> CorruptPaths { get; } = [];

    public void Take(Hour now, IEnumerable<(string Path, Stream Content)> files)
    {
        foreach (var (path, stream) in files)
        {
            var content = ((MemoryStream)stream).ToArray();
            bag.Add((now + (random.NextDouble() < 0.25 ? random.Next(1, 9) : 0), path, content));

            if (random.NextDouble() < 0.2)
            {
                bag.Add((now + random.Next(12), path, content));
            }

            if (random.NextDouble() < 0.1)
            {
                CorruptPaths.Add(path.Replace(".csv", "-cut.csv"));
                bag.Add((now, CorruptPaths[^1], [.. content[..(content.Length / 2)], .. "\0\u0001\"broken\n2025-13-45,x"u8]));
            }
        }
    }

    public async Task DeliverAsync(Hour now)
    {
        var due = bag.Where(parcel => parcel.Due <= now).ToArray();
        bag.RemoveAll(parcel => parcel.Due <= now);
        random.Shuffle(due);

        foreach (var (_, path, content) in due)
        {
            await drops.PutAsync(region, path, new MemoryStream(content), clock.GetUtcNow(), default);
        }
    }
}
