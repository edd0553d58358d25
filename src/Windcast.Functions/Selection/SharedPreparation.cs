using Windcast.Core;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Preparation;
using Windcast.Core.Weather;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <summary>
/// Gives what <see cref="SelectionProblem.Prepare"/> gives, in steps that instances can share, and that never hold all the
/// weather. History is stored by month and curves are fitted by farm, so the weather is first stored again by groups of farms.
/// </summary>
internal sealed class SharedPreparation(
    StorageAccount account, RegionStore regions, HistoryStore history, LongHistoryLoader loader)
{
    /// <summary>Step 1. Returns the number of parts of the weather, which is 0 for a region that is prepared at once.</summary>
    public async Task<int> DivideAsync(SelectionJob job, StoredRegion stored, CancellationToken cancellation)
    {
        if (PreparationLayout.Create(stored, await history.MeasureWeatherAsync(stored, cancellation)) is { } layout)
        {
            await OpenStore(job).AddLayoutAsync(layout, cancellation);
        }

        return (await OpenStore(job).FindLayoutAsync(cancellation))?.Parts.Count ?? 0;
    }

    /// <summary>Step 2, for each part of the weather: stores each group's runs, and an outline of all.</summary>
    public async Task RegroupAsync(SelectionJob job, CancellationToken cancellation)
    {
        var (store, layout, stored) = await OpenAsync(job, cancellation);
        var providers = await loader.LoadSpeedsAsync(stored, layout.Parts[job.Batch], cancellation);

        await RequireSameHistoryAsync(stored, cancellation);

        foreach (var (group, farms) in layout.ListGroups(stored.Definition).Index())
        {
            WeatherProvider OnlyGroup(WeatherProvider provider) =>
                provider with { Runs = farms.ToDictionary(farm => farm.Id, farm => provider.GetRuns(farm.Id)) };

            await store.AddRunsAsync(job.Batch, group, providers.ConvertAll(OnlyGroup), cancellation);
        }

        await store.AddOutlinesAsync(job.Batch, providers.ConvertAll(WeatherOutline.FromProvider), cancellation);
    }

    /// <summary>Step 3. Stores the plan and each group's power, and returns the number of groups.</summary>
    public async Task<int> PlanAsync(SelectionJob job, StoredSelection selection, CancellationToken cancellation)
    {
        var (store, layout, stored) = await OpenAsync(job, cancellation);
        var groups = layout.ListGroups(stored.Definition);
        List<WeatherOutline> outlines = [];

        for (var part = 0; part < layout.Parts.Count; part++)
        {
            outlines.AddRange(await store.ReadOutlinesAsync(part, cancellation));
        }

        var byProvider = outlines.ToLookup(outline => outline.Provider.Name, WeatherProvider.NameComparer);
        var weather = byProvider.Select(parts => WeatherProvider.Join([.. parts.Select(outline => outline.Provider)]));
        var region = (await loader.LoadWithWeatherAsync(stored, null, weather, cancellation)).ForSelection(stored, selection);

        await RequireSameHistoryAsync(stored, cancellation);

        IEnumerable<int> ListLastLeads(WeatherProvider provider) => byProvider[provider.Name].SelectMany(part => part.LastLeads);

        var planner = await Orchestrations.ComputeAsync(
            () => new ProblemPlanner(region, selection.Options, ListLastLeads), cancellation);
        var plan = new StoredPlan(planner.Plan, Guid.NewGuid());

        foreach (var (group, farms) in groups.Index())
        {
            await store.AddSharesAsync(plan, group, [.. farms.Select(farm => planner.ComputeShares(farm.Series))], cancellation);
        }

        await store.AddPlanAsync(plan, cancellation);
        return groups.Length;
    }

    /// <summary>Step 4, for each group of farms: fits their curves, and stores their columns.</summary>
    public async Task BuildColumnsAsync(SelectionJob job, CancellationToken cancellation)
    {
        var (store, layout, stored) = await OpenAsync(job, cancellation);
        var plan = (await store.FindPlanAsync(cancellation))!;
        var builder = new FarmColumnsBuilder(stored.Definition, plan.Plan);
        var farms = layout.ListGroups(stored.Definition)[job.Batch].Index().Where(farm => builder.IsNeeded(farm.Item)).ToList();
        var shares = await store.ReadSharesAsync(plan, job.Batch, cancellation);
        List<WeatherProvider> parts = [];

        for (var part = 0; part < layout.Parts.Count && farms.Count > 0; part++)
        {
            var providers = await store.ReadRunsAsync(part, job.Batch, cancellation);
            parts.AddRange(providers.Where(provider => WeatherProvider.NameComparer.Equals(provider.Name, plan.Plan.Provider)));
        }

        FarmColumns Build((int Index, Farm Item) farm) =>
            builder.Build(farm.Item, [.. parts.SelectMany(part => part.GetRuns(farm.Item.Id))], shares[farm.Index]);

        var columns = await Orchestrations.ComputeAsync(() => InParallel.Map(farms, Build, cancellation), cancellation);
        await store.AddColumnsAsync(job.Batch, columns, cancellation);
    }

    /// <summary>Step 5. Null if the preparation was not shared.</summary>
    public async Task<SelectionProblem?> JoinAsync(SelectionJob job, CancellationToken cancellation)
    {
        if (await OpenStore(job).FindPlanAsync(cancellation) is not { } plan)
        {
            return null;
        }

        var (store, layout, stored) = await OpenAsync(job, cancellation);
        var builder = new ProblemBuilder(stored.Definition, plan.Plan);

        for (var group = 0; group < layout.ListGroups(stored.Definition).Length; group++)
        {
            Array.ForEach(await store.ReadColumnsAsync(group, cancellation), builder.Add);
        }

        return await Orchestrations.ComputeAsync(builder.Build, cancellation);
    }

    private PreparationStore OpenStore(SelectionJob job) => new(account, job.Region, job.Id);

    private async Task<(PreparationStore Store, PreparationLayout Layout, StoredRegion Region)> OpenAsync(
        SelectionJob job, CancellationToken cancellation)
    {
        var store = OpenStore(job);
        var layout = (await store.FindLayoutAsync(cancellation))!;

        return (store, layout, await regions.DefineAsync(layout.Region, cancellation));
    }

    /// <summary>History that was read under an earlier definition is deleted, and would look like a gap.</summary>
    private async Task RequireSameHistoryAsync(StoredRegion stored, CancellationToken cancellation)
    {
        if ((await regions.GetAsync(stored.Id, cancellation)).ReadingKey != stored.ReadingKey)
        {
            throw new DataException("farms.csv or region.json changed while the selection was being prepared. Start it again.");
        }
    }
}
