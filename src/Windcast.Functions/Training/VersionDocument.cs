using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <param name="Status">How its training ended, which a later promotion or rollback does not change.</param>
/// <param name="Current">Whether it forecasts now.</param>
internal sealed record VersionDocument(
    string Version,
    VersionStatus Status,
    bool Current,
    TrainingReason Reason,
    string Model,
    IReadOnlyList<string> References,
    WeatherScope Weather,
    int HorizonHours,
    DateTimeOffset CreatedAt,
    Hour TrainedTo,
    GateResult? Gate,
    string? Note)
{
    public static VersionDocument FromStored(ModelVersion version, StoredRegion region) => new(
        version.Version,
        version.Status,
        version.Version == region.Record.Champion(),
        version.Reason,
        version.Model,
        version.References,
        version.Weather,
        version.HorizonHours,
        version.CreatedAt,
        version.TrainedTo,
        version.Gate,
        version.Note);

    public static string GetLocation(RegionId region, ModelVersion version) => $"/api/regions/{region}/models/{version.Version}";
}
