using Windcast.Core.Time;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Models;

/// <summary>Tells a user what stands between a region and the model that it should have.</summary>
internal sealed class TrainingNotes(ModelStore models, ExtentStore extents)
{
    /// <summary>Null if the champion is up to date with the region's choice and corrections.</summary>
    public async Task<string?> DescribeAsync(StoredRegion region, CancellationToken cancellation)
    {
        var hasChampion = region.Record.Champion() is not null;

        if (hasChampion && region.Record.TrainedChoice == region.Choice)
        {
            // A rollback can return to a version from before a correction.
            var champion = region.Record.CorrectedAt is null
                ? null
                : await models.FindAsync(region.Id, region.Record.Champion(), cancellation);

            return champion?.CreatedAt < region.Record.CorrectedAt
                ? "The current model was chosen by hand, and may have learned from data that has since been corrected."
                : null;
        }

        var extent = await extents.GetAsync(region.Id, cancellation);
        var newest = (await models.ListAsync(region.Id, cancellation)).Find(version => version.Choice == region.Choice);
        var needed = DescribeNeed(region, extent, newest);

        return !hasChampion ? needed
            : region.Record.CorrectedAt > region.Record.ChampionPeriods[^1].Since
                ? $"The current model learned from data that has since been corrected. {needed}"
                : $"The current model is from before the last change of model, references or horizon. {needed}";
    }

    private static string DescribeNeed(StoredRegion region, Extent extent, ModelVersion? newest)
    {
        const int MinDays = TrainingNeeds.MinHistoryHours / Hour.PerDay;
        var days = extent.Measured.Length / Hour.PerDay;
        var weather = TrainingNeeds.HasWeather(extent) ? "" : " Most models also need weather runs for those days, under nwp/.";

        return newest switch
        {
            _ when !region.HasFarms => "Training needs farms.csv first.",
            { Status: VersionStatus.Training } => "A model is being trained now.",
            _ when days < MinDays =>
                $"Training needs {MinDays} days of measured power under power/, and the region has {days}.{weather}",
            { Status: VersionStatus.Failed } => $"The last training failed: {newest.Note}",
            _ => "There is enough history, and training starts within the hour.",
        };
    }
}
