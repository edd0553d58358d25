using Windcast.Core.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;
using Windcast.Testing;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Storage;

public class SelectionStoreTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task CompleteAsync_AResultLargerThanAnEntity_ReadsBackWhole_AndGoesWithItsSelection()
    {
        var (store, region, random) = (service.Get<SelectionStore>(), RegionId.Parse("large"), new Random(1));
        var found = Search.Run(new RandomProblem(Farms: 3).Build(), threads: 1, progress: null, default);
        var large = found with
        {
            Best = [found.Best[0] with { Farms = [.. Enumerable.Range(0, 30_000).Select(_ => random.GetHexString(100))] }],
        };

        await store.AddAsync(region, new StoredSelection("a", found.Options, Start.Time), default);
        await store.CompleteAsync(region, "a", large, Start.Time, default);

        var listed = Assert.Single(await store.ListAsync(region, default));

        Assert.Equal(found.Chosen, listed.Result!.Chosen);
        Assert.Equal(AsJson(large), AsJson((await store.WithWholeResultAsync(listed, default)).Result));

        await store.DeleteAsync(region, "a", default);

        var blobs = new BlobContainer(service.Get<StorageAccount>(), StorageNames.SelectionContainer);
        Assert.Empty(await blobs.ListAsync("large/", default).ToListAsync());
    }
}
