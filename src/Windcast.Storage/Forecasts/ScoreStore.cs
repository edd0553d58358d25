using Windcast.Core.Evaluation;
using Windcast.Core.Time;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Forecasts;

/// <summary>The errors of the total in the forecasts that were issued on one day.</summary>
internal sealed record ScoredDay(Hour Day, SeriesTally Tally)
{
    public IReadOnlyList<RivalTally> Rivals { get; init; } = [];

    /// <summary>How many of the forecasts were replayed from history.</summary>
    public int Replayed { get; init; }
}

/// <summary>Live accuracy, newest day first.</summary>
internal sealed class ScoreStore(StorageAccount account)
{
    private readonly RecordTable<ScoredDay> table = new(account, StorageNames.ScoreTable);

    public Task PutAsync(RegionId region, ScoredDay day, CancellationToken cancellation) =>
        table.PutAsync(region, Keys.NewestFirst(day.Day.Time), day, cancellation);

    public Task DeleteAsync(RegionId region, Hour day, CancellationToken cancellation) =>
        table.DeleteAsync(region, Keys.NewestFirst(day.Time), cancellation);

    public async Task<List<ScoredDay>> ListAsync(RegionId region, Period days, CancellationToken cancellation) =>
        await table.ListAsync(region, KeyRange.Covering(days), cancellation).ToListAsync(cancellation);
}
