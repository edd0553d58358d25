using Microsoft.Extensions.Logging;
using Windcast.Core.Time;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Operations;

/// <summary>Everything that the app logs. The alerts in infra/ search for some of these texts.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Drop in {Region}: {Path}, {Rows} rows ({Status})")]
    public static partial void FileIngested(this ILogger logger, IngestStatus status, RegionId region, string path, int rows);

    [LoggerMessage(LogLevel.Warning, "File refused in {Region}: {Error}")]
    public static partial void FileRefused(this ILogger logger, RegionId region, string error);

    [LoggerMessage(
        LogLevel.Warning,
        "File outside any region: drop/{Name}. A region's folder has lower-case letters, digits, '-' and '_'")]
    public static partial void FileOutsideRegions(this ILogger logger, string name);

    [LoggerMessage(LogLevel.Error, "File failed in {Region}: {Error}")]
    public static partial void FileFailed(this ILogger logger, RegionId region, string error);

    [LoggerMessage(LogLevel.Error, "Reading {Path} of {Region} threw an exception")]
    public static partial void ReaderThrew(this ILogger logger, Exception exception, RegionId region, string path);

    [LoggerMessage(LogLevel.Warning, "Storage failed while drop/{Name} was read; trying again in {Seconds} s")]
    public static partial void DropRetried(this ILogger logger, Exception exception, string name, int seconds);

    [LoggerMessage(LogLevel.Error, "The search for unread drops failed; forecasting without it")]
    public static partial void SearchForDropsFailed(this ILogger logger, Exception exception);

    [LoggerMessage(LogLevel.Information, "Forecast issued for {Region} from {Origin} by {Model}")]
    public static partial void ForecastIssued(this ILogger logger, RegionId region, Hour origin, string model);

    [LoggerMessage(LogLevel.Error, "Model {Version} of {Region} cannot be read; going on without it")]
    public static partial void ModelUnreadable(this ILogger logger, Exception exception, string version, RegionId region);

    [LoggerMessage(LogLevel.Warning, "Run late for {Region}: the run of {Run} from {Provider} has not arrived")]
    public static partial void RunLate(this ILogger logger, RegionId region, Hour run, string provider);

    [LoggerMessage(LogLevel.Information, "Training started in {Region}: version {Version}, {Model}")]
    public static partial void TrainingStarted(this ILogger logger, string version, RegionId region, string model);

    [LoggerMessage(LogLevel.Warning, "Version {Version} of {Region} learns only from {From}: more would not fit in memory")]
    public static partial void HistoryShortened(this ILogger logger, string version, RegionId region, Hour from);

    [LoggerMessage(LogLevel.Information, "Model {Version} now forecasts {Region}")]
    public static partial void ModelPromoted(this ILogger logger, string version, RegionId region);

    [LoggerMessage(LogLevel.Warning, "Training failed in {Region}: version {Version}. {Cause}")]
    public static partial void TrainingFailed(this ILogger logger, string version, RegionId region, string cause);

    [LoggerMessage(LogLevel.Warning, "Feed failed in {Region}: {Feed}. {Error}")]
    public static partial void FeedFailed(this ILogger logger, RegionId region, string feed, string error);

    [LoggerMessage(LogLevel.Error, "Feed down in {Region}: {Feed}")]
    public static partial void FeedDown(this ILogger logger, RegionId region, string feed);

    [LoggerMessage(LogLevel.Error, "Request failed: {Method} {Path}")]
    public static partial void RequestFailed(this ILogger logger, Exception exception, string method, string path);
}
