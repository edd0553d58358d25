namespace Windcast.Storage.Accounts;

/// <summary>Every container, table and queue of the service. docs/architecture.md says what each holds.</summary>
internal static class StorageNames
{
    public const string DropContainer = "drop";
    public const string ArchiveContainer = "archive";
    public const string HistoryContainer = "history";
    public const string ForecastContainer = "forecasts";
    public const string ModelContainer = "models";
    public const string SelectionContainer = "selections";

    public const string RegionTable = "regions";
    public const string IngestTable = "ingests";
    public const string ForecastTable = "forecasts";
    public const string ScoreTable = "scores";
    public const string ModelTable = "models";
    public const string SelectionTable = "selections";
    public const string BatchTable = "batches";
    public const string EventTable = "events";
    public const string OutboxTable = "outbox";
    public const string FeedTable = "feeds";

    public const string ForecastQueue = "forecast-jobs";
    public const string RereadQueue = "reread-jobs";
    public const string ReviewQueue = "review-jobs";
    public const string NightlyQueue = "nightly-jobs";
    public const string IngestQueue = "ingest-jobs";
    public const string FeedQueue = "feed-jobs";

    /// <summary>Where the host moves an ingest job that has failed five times.</summary>
    public const string IngestPoisonQueue = "ingest-jobs-poison";

    public static IReadOnlyList<string> Containers { get; } =
        [DropContainer, ArchiveContainer, HistoryContainer, ForecastContainer, ModelContainer, SelectionContainer];

    public static IReadOnlyList<string> Tables { get; } =
    [
        RegionTable, IngestTable, ForecastTable, ScoreTable, ModelTable, SelectionTable, BatchTable, EventTable, OutboxTable,
        FeedTable,
    ];

    public static IReadOnlyList<string> Queues { get; } =
        [ForecastQueue, RereadQueue, ReviewQueue, NightlyQueue, IngestQueue, IngestPoisonQueue, FeedQueue];
}
