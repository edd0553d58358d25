using Windcast.Core.Selection.Preparation;
using Windcast.Core.Weather;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Selections;

/// <param name="Attempt">Names the farms' shares that were stored with this plan, since planning can run twice.</param>
internal sealed record StoredPlan(ProblemPlan Plan, Guid Attempt);

/// <summary>The blobs of one selection's preparation. The first writer of each wins. They go with the search's.</summary>
internal sealed class PreparationStore(StorageAccount account, RegionId region, string id)
{
    private const string LayoutName = "layout.json.gz";
    private const string PlanName = "plan.json.gz";

    private readonly BlobContainer container = new(account, StorageNames.SelectionContainer);

    public Task AddLayoutAsync(PreparationLayout layout, CancellationToken cancellation) =>
        container.AddRecordAsync(GetPath(LayoutName), layout, cancellation);

    public Task<PreparationLayout?> FindLayoutAsync(CancellationToken cancellation) =>
        FindRecordAsync<PreparationLayout>(LayoutName, cancellation);

    public Task AddPlanAsync(StoredPlan plan, CancellationToken cancellation) =>
        container.AddRecordAsync(GetPath(PlanName), plan, cancellation);

    public Task<StoredPlan?> FindPlanAsync(CancellationToken cancellation) => FindRecordAsync<StoredPlan>(PlanName, cancellation);

    public Task AddOutlinesAsync(int part, IReadOnlyList<WeatherOutline> outlines, CancellationToken cancellation) =>
        AddAsync($"outlines-{part}", outlines, PreparationFiles.Write, cancellation);

    public Task<WeatherOutline[]> ReadOutlinesAsync(int part, CancellationToken cancellation) =>
        ReadAsync($"outlines-{part}", PreparationFiles.ReadOutline, cancellation);

    public Task AddRunsAsync(int part, int group, IReadOnlyList<WeatherProvider> providers, CancellationToken cancellation) =>
        AddAsync($"runs-{part}-{group}", providers, PreparationFiles.Write, cancellation);

    public Task<WeatherProvider[]> ReadRunsAsync(int part, int group, CancellationToken cancellation) =>
        ReadAsync($"runs-{part}-{group}", PreparationFiles.ReadProvider, cancellation);

    /// <param name="shares">For each farm of the group.</param>
    public Task AddSharesAsync(StoredPlan plan, int group, IReadOnlyList<double[]> shares, CancellationToken cancellation) =>
        AddAsync($"shares-{plan.Attempt:N}-{group}", shares, PreparationFiles.WriteArray, cancellation);

    public Task<double[][]> ReadSharesAsync(StoredPlan plan, int group, CancellationToken cancellation) =>
        ReadAsync($"shares-{plan.Attempt:N}-{group}", PreparationFiles.ReadArray<double>, cancellation);

    public Task AddColumnsAsync(int group, IReadOnlyList<FarmColumns> farms, CancellationToken cancellation) =>
        AddAsync($"columns-{group}", farms, PreparationFiles.Write, cancellation);

    public Task<FarmColumns[]> ReadColumnsAsync(int group, CancellationToken cancellation) =>
        ReadAsync($"columns-{group}", PreparationFiles.ReadColumns, cancellation);

    private string GetPath(string name) => $"{region}/{id}/preparation/{name}";

    private async Task<T?> FindRecordAsync<T>(string name, CancellationToken cancellation)
        where T : class =>
        await container.HasAsync(GetPath(name), cancellation)
            ? await container.ReadRecordAsync<T>(GetPath(name), cancellation)
            : null;

    private async Task AddAsync<T>(
        string name, IReadOnlyList<T> items, Action<BinaryWriter, T> write, CancellationToken cancellation)
    {
        using var writer = new BinaryWriter(new MemoryStream());

        PreparationFiles.WriteList(writer, items, write);
        await container.AddAsync(GetPath(name), writer.BaseStream, cancellation);
    }

    private async Task<T[]> ReadAsync<T>(string name, Func<BinaryReader, T> read, CancellationToken cancellation)
    {
        using var reader = new BinaryReader(await container.ReadAsync(GetPath(name), cancellation));
        return PreparationFiles.ReadList(reader, read);
    }
}
