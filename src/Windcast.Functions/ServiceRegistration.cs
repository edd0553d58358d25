using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Windcast.Feeds.Http;
using Windcast.Functions.Api;
using Windcast.Functions.Delivery;
using Windcast.Functions.Feeds;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Functions.Nightly;
using Windcast.Functions.Notices;
using Windcast.Functions.Operations;
using Windcast.Functions.Outcomes;
using Windcast.Functions.Regions;
using Windcast.Functions.Scoring;
using Windcast.Functions.Selection;
using Windcast.Functions.Training;
using Windcast.Functions.Withdrawals;
using Windcast.Storage.Events;
using Windcast.Storage.Feeds;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions;

/// <summary>What the functions need, in Azure and in the local host alike.</summary>
internal static class ServiceRegistration
{
    /// <summary>
    /// Registers the app's services. A clock, storage account or access policy that is already registered is kept.
    /// </summary>
    public static IServiceCollection AddWindcast(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddOptions<WindcastOptions>()
            .Bind(configuration.GetSection(WindcastOptions.Section))
            .Validate(
                options => options is { SelectionThreads: > 0, SelectionRetentionDays: > 0 }
                    and { ForecastRetentionDays: > 7, ModelRetentionDays: > 7 },
                "Windcast__SelectionThreads and Windcast__SelectionRetentionDays must be above 0, and the other retentions "
                + "above 7 days.");

        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(_ => Connections.Storage(configuration));
        services.TryAddSingleton(provider => AccessKeys.From(provider.GetRequiredService<IOptions<WindcastOptions>>().Value));
        services.AddSingleton(new ServiceAccess(name => configuration[$"{WindcastOptions.Section}:{name}"]));
        services.AddHostedService<StorageSetup>();

        var settings = WindcastOptions.In(configuration);

        if (settings.ServiceBus is { Length: > 0 } bus)
        {
            services.AddSingleton<IEventReceiver>(_ => new EventBus(Connections.Bus(bus, configuration), settings.EventTopic));
        }

        if (settings.WebhookUrl is { Length: > 0 } url)
        {
            var webhook = WebhookSettings.Parse(url, settings.WebhookSecrets);
            services.AddSingleton<IEventReceiver>(provider => new Webhook(webhook, provider.GetRequiredService<TimeProvider>()));
        }

        return services.AddStores().AddFeatures();
    }

    private static IServiceCollection AddStores(this IServiceCollection services) => services
        .AddSingleton<DropFolder>()
        .AddSingleton<ExtentStore>()
        .AddSingleton<FeedJobs>()
        .AddSingleton<FeedStore>()
        .AddSingleton<ForecastStore>()
        .AddSingleton<HistoryStore>()
        .AddSingleton<IngestLog>()
        .AddSingleton<JobQueues>()
        .AddSingleton<ModelStore>()
        .AddSingleton<NoticeStore>()
        .AddSingleton<Outbox>()
        .AddSingleton<RegionPurge>()
        .AddSingleton<RegionStore>()
        .AddSingleton<Reissues>()
        .AddSingleton<ScoreStore>()
        .AddSingleton<SearchStore>()
        .AddSingleton<SelectionStore>()
        .AddSingleton<UploadArchive>();

    private static IServiceCollection AddFeatures(this IServiceCollection services) => services
        .AddSingleton<ApiGate>()
        .AddSingleton<Backfill>()
        .AddSingleton<BadDataIngest>()
        .AddSingleton<BatchScorer>()
        .AddSingleton<DataIngest>()
        .AddSingleton<DeletedRegions>()
        .AddSingleton<DeliveryForecasts>()
        .AddSingleton<DropWriter>()
        .AddSingleton<FeedRunner>()
        .AddSingleton<ForecastEvents>()
        .AddSingleton<WeatherWatch>()
        .AddSingleton<ForecastIssuer>()
        .AddSingleton<HourlyJob>()
        .AddSingleton<IngestJobs>()
        .AddSingleton<Ingestor>()
        .AddSingleton<LatestForecasts>()
        .AddSingleton<LearnedData>()
        .AddSingleton<LiveFetch>()
        .AddSingleton<LongHistoryLoader>()
        .AddSingleton<MemoryGate>()
        .AddSingleton<MissedDrops>()
        .AddSingleton<ModelLoader>()
        .AddSingleton<NightlyScoring>()
        .AddSingleton<NoticeIngest>()
        .AddSingleton<NoticeWriter>()
        .AddSingleton<OutcomeLoader>()
        .AddSingleton<OutcomeRecorder>()
        .AddSingleton<PartScoring>()
        .AddSingleton<ProblemCache>()
        .AddSingleton<Promotion>()
        .AddSingleton<RecentFindings>()
        .AddSingleton<RegionAdvice>()
        .AddSingleton<RegionDeletion>()
        .AddSingleton<RegionReview>()
        .AddSingleton<Reissuer>()
        .AddSingleton<Repairs>()
        .AddSingleton<Rereading>()
        .AddSingleton<Retention>()
        .AddSingleton<SettingsEdits>()
        .AddSingleton<SharedPreparation>()
        .AddSingleton<StalledWork>()
        .AddSingleton<Withdrawer>()
        .AddSingleton<TrainingNotes>()
        .AddSingleton<TrainingStarter>()
        .AddSingleton<UnreadDrops>();
}
