using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Formats.History;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

internal sealed class TrainingActivities(
    RegionStore regions,
    UnreadDrops unread,
    ModelStore models,
    ModelLoader loader,
    HistoryStore history,
    LongHistoryLoader longHistory,
    Promotion promotion,
    MemoryGate memory,
    ILogger<TrainingActivities> logger)
{
    /// <summary>Older history adds little to a model, and would make training ever slower.</summary>
    private const int LearnedHours = 3 * 366 * Hour.PerDay;

    [Function(nameof(PlanTraining))]
    public Task PlanTraining([ActivityTrigger] TrainingJob job, CancellationToken cancellation) =>
        StepAsync(job, (region, version) => PlanAsync(region, version, cancellation), cancellation);

    [Function(nameof(TrainChallenger))]
    public Task TrainChallenger([ActivityTrigger] TrainingJob job, CancellationToken cancellation) =>
        StepAsync(job, (region, version) => TrainAsync(region, version, cancellation), cancellation);

    [Function(nameof(CompareChallenger))]
    public Task CompareChallenger([ActivityTrigger] TrainingJob job, CancellationToken cancellation) =>
        StepAsync(job, (region, version) => CompareAsync(region, version, cancellation), cancellation);

    [Function(nameof(ConcludeTraining))]
    public Task ConcludeTraining([ActivityTrigger] TrainingJob job, CancellationToken cancellation) => StepAsync(
        job,
        (region, version) =>
            job.Failure is { } cause ? FailAsync(job, cause, cancellation) : JudgeAsync(region, version, cancellation),
        cancellation);

    /// <summary>Sets aside the hours that the gate will compare on.</summary>
    private async Task PlanAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        var champion = await models.FindAsync(region.Id, region.Record.Champion(), cancellation);

        if (champion is null || version.Gate is not null || !await IsGatedAsync(region, version, cancellation))
        {
            return;
        }

        var unseen = new Period(champion.TrainedTo, version.TrainedTo + 1);
        var total = (await history.LoadPowerAsync(region, unseen, cancellation)).Measured(SeriesId.Total);

        if (ChampionGate.Holdout(champion.TrainedTo, HourlySeries.Generate(unseen, hour => total[hour])) is { } holdout)
        {
            var gate = new GateResult(holdout, double.NaN, double.NaN);
            await models.UpdateAsync(
                region.Id, version.Version, found => found with { TrainedTo = holdout.From, Gate = gate }, cancellation);
        }
    }

    private async Task TrainAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        if (await models.HasWeightsAsync(region.Id, version.Version, cancellation))
        {
            return;
        }

        region = await unread.WaitAsync(region.Id, version.CreatedAt, cancellation);
        await memory.WithLongHistoryAsync(() => LoadAndTrainAsync(region, version, cancellation), cancellation);
    }

    private async Task LoadAndTrainAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        logger.TrainingStarted(version.Version, region.Id, version.Model);

        var inputs = new ModelInputs(version.References) { Weather = version.Weather };
        var wanted = new Period(version.TrainedTo - LearnedHours, version.TrainedTo + 1);
        var (loaded, period) =
            await longHistory.LoadForTrainingAsync(region, wanted, inputs, TrainingMemory.AvailableBytes, cancellation);

        if (period != wanted)
        {
            logger.HistoryShortened(version.Version, region.Id, period.From);
        }

        var known = loaded.WithNoticesKnownAt(version.TrainedTo, version.CreatedAt);
        var options = new TrainingOptions(version.Model, inputs, version.TrainedTo) { Horizon = version.HorizonHours };
        var forecaster = await Orchestrations.ComputeAsync(
            () => Forecaster.Train(known, options, null, cancellation), cancellation);

        await models.SaveAsync(region.Id, version.Version, forecaster, cancellation);
    }

    private async Task CompareAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        if (version.Gate?.Period is not { } holdout
            || await loader.TryLoadAsync(region.Id, region.Record.Champion(), cancellation) is not { } champion)
        {
            return;
        }

        var challenger = await models.LoadAsync(region.Id, version.Version, cancellation);
        var window = ForecastIssuer.GetWindow(holdout.From) with { To = holdout.To + 1 };
        var loaded = await longHistory.LoadForModelsAsync(
            region, window, [champion.Options.Inputs, challenger.Options.Inputs], cancellation);
        var horizon = Math.Min(champion.Options.Horizon, challenger.Options.Horizon);

        double Nmae(Forecaster forecaster) => ChampionGate.Nmae(forecaster, loaded, holdout, horizon);
        var gate = await Orchestrations.ComputeAsync(
            () => new GateResult(holdout, Nmae(challenger), Nmae(champion)), cancellation);

        await models.UpdateAsync(region.Id, version.Version, found => found with { Gate = gate }, cancellation);
    }

    private async Task JudgeAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        var champion = await models.FindAsync(region.Id, region.Record.Champion(), cancellation);
        var isOvertaken = champion?.Choice == version.Choice && champion.CreatedAt > version.CreatedAt;

        var objection = version.Choice != region.Choice ? "The model, the references or the data were changed while it trained."
            : isOvertaken ? "A newer version was promoted while it trained."
            : await IsGatedAsync(region, version, cancellation) ? ChampionGate.Objection(version.Gate)
            : null;

        if (objection is null)
        {
            await promotion.PromoteAsync(region.Id, version, cancellation);
        }

        var status = objection is null ? VersionStatus.Promoted : VersionStatus.Rejected;
        await models.UpdateAsync(
            region.Id, version.Version, found => found with { Status = status, Note = objection }, cancellation);
    }

    /// <summary>
    /// Whether a version must beat the champion. It need not if it is the user's new choice, the region's first model or its
    /// first with new inputs, or if the champion cannot be read or has another horizon.
    /// </summary>
    private async Task<bool> IsGatedAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation) =>
        version.Reason is TrainingReason.Weekly or TrainingReason.Request
        && region.Record.TrainedChoice == version.Choice
        && region.Record.Champion() != version.Version
        && await loader.TryLoadAsync(region.Id, region.Record.Champion(), cancellation) is { } champion
        && champion.Options.Horizon == version.HorizonHours;

    /// <summary>Data that a model cannot use ends the training, since trying again would not help.</summary>
    private async Task StepAsync(TrainingJob job, Func<StoredRegion, ModelVersion, Task> step, CancellationToken cancellation)
    {
        if (await models.FindAsync(job.Region, job.Version, cancellation) is not { Status: VersionStatus.Training } version)
        {
            return;
        }

        try
        {
            using var trace = Telemetry.Trace("train", job.Region);

            // The version of a deleted region stays in training, and is started again if the region is restored.
            if (await regions.GetAsync(job.Region, cancellation) is { IsDeleted: false } region)
            {
                await step(region, version);
            }
        }
        catch (Exception exception) when (exception is DataException or UsageException)
        {
            await FailAsync(job, exception.Message, cancellation);
        }
    }

    private async Task FailAsync(TrainingJob job, string cause, CancellationToken cancellation)
    {
        logger.TrainingFailed(job.Version, job.Region, cause);
        await promotion.QueueFirstForecastAsync(job.Region, cancellation);
        await models.UpdateAsync(
            job.Region, job.Version, found => found with { Status = VersionStatus.Failed, Note = cause }, cancellation);
    }
}
