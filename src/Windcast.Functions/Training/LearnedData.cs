using Windcast.Core.Time;
using Windcast.Storage.Ingest;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>Tells whether a correction touches what a model has learned from, so that the model must be trained again.</summary>
internal sealed class LearnedData(ModelStore models)
{
    /// <summary>Whether the champion, or a version in training, may have seen one of these uploads.</summary>
    public async Task<bool> IncludesAnyAsync(
        StoredRegion region, IEnumerable<IngestOutcome> uploads, CancellationToken cancellation)
    {
        var learners = await FindLearnersAsync(region, cancellation);

        bool HasSeen(ModelVersion version, IngestOutcome outcome) =>
            (version.Status == VersionStatus.Training || outcome.Upload.At <= region.Record.ChampionPeriods[^1].Since)
            && !(outcome.Period?.From > version.TrainedTo);

        return uploads.Any(outcome => outcome.Status == IngestStatus.Read && learners.Exists(one => HasSeen(one, outcome)));
    }

    /// <summary>Whether the champion, or a version in training, learns from hours of this period.</summary>
    public async Task<bool> IncludesAsync(StoredRegion region, Period period, CancellationToken cancellation) =>
        (await FindLearnersAsync(region, cancellation)).Exists(version => period.From <= version.TrainedTo);

    private async Task<List<ModelVersion>> FindLearnersAsync(StoredRegion region, CancellationToken cancellation) =>
        (await models.ListAsync(region.Id, cancellation))
            .FindAll(version => version.Status == VersionStatus.Training || version.Version == region.Record.Champion());
}
