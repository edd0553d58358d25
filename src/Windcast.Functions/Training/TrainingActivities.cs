using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Functions.Operations;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

internal sealed class TrainingActivities(
    RegionStore regions,
    UnreadDrops unread,
    ModelStore models,
    HistoryStore history,
    Promotion promotion,
    ILogger<TrainingActivities> logger)
{
    /// <summary>Older history adds little to a model, and would make training ever slower.</summary>
    private const int LearnedHours = 3 * 366 * Hour.PerDay;

    /// <summary>Sets aside the hours that the gate will compare on.</summary>
    [Function(nameof(PlanTraining))]
    public Task PlanTraining(
        [ActivityTrigger] TrainingJob job, CancellationToken cancellation) => StepAsync(job, async (region, version) =>
    {
        var champion = await models.FindAsync(region.Id, region.Record.Champion(), cancellation);

        if (champion is null || version.Gate is not null || !ChampionGate.Applies(version, region.Record))
        {
            return;
        }

        var measured = await history.LoadPowerAsync(region, new Period(champion.TrainedTo, version.TrainedTo + 1), cancellation);
        var total = measured.Measured(SeriesId.Total);

        if (ChampionGate.Holdout(
            champion.TrainedTo,
            HourlySeries.Of(total.Period with { To = version.TrainedTo + 1 }, hour => total[hour])) is { } holdout)
        {
            var gate = new GateResult(holdout, double.NaN, double.NaN);
            await models.UpdateAsync(
                region.Id, job.Version, found => found with { TrainedTo = holdout.From, Gate = gate }, cancellation);
        }
    }, cancellation);

    [Function(nameof(TrainChallenger))]
    public Task TrainChallenger(
        [ActivityTrigger] TrainingJob job, CancellationToken cancellation) => StepAsync(job, async (region, version) =>
    {
        if (await models.HasWeightsAsync(region.Id, job.Version, cancellation))
        {
            return;
        }

        region = await unread.WaitAsync(region.Id, version.CreatedAt, cancellation);

        var loaded = await history.LoadAsync(
            region, new Period(version.TrainedTo - LearnedHours, version.TrainedTo + 1), null, cancellation);
        var options = new TrainingOptions(version.Model, new ModelInputs(version.References), version.TrainedTo);
        var forecaster = await Orchestrations.ComputeAsync(
            () => Forecaster.Train(loaded, options, null, cancellation), cancellation);

        await models.SaveAsync(region.Id, job.Version, forecaster, cancellation);
    }, cancellation);

    [Function(nameof(CompareChallenger))]
    public Task CompareChallenger(
        [ActivityTrigger] TrainingJob job, CancellationToken cancellation) => StepAsync(job, async (region, version) =>
    {
        if (version.Gate?.Period is not { } holdout || region.Record.Champion() is not { } champion)
        {
            return;
        }

        var loaded = await history.LoadAsync(
            region, ForecastIssuer.WindowOf(holdout.From) with { To = holdout.To + 1 }, null, cancellation);

        async Task<double> NmaeAsync(string name)
        {
            var forecaster = await models.LoadAsync(region.Id, name, cancellation);
            return await Orchestrations.ComputeAsync(() => ChampionGate.Nmae(forecaster, loaded, holdout), cancellation);
        }

        var gate = new GateResult(holdout, await NmaeAsync(job.Version), await NmaeAsync(champion));
        await models.UpdateAsync(region.Id, job.Version, found => found with { Gate = gate }, cancellation);
    }, cancellation);

    [Function(nameof(ConcludeTraining))]
    public Task ConcludeTraining(
        [ActivityTrigger] TrainingJob job, CancellationToken cancellation) => StepAsync(job, async (region, version) =>
    {
        if (job.Failure is { } failure)
        {
            await FailAsync(job, failure, cancellation);
            return;
        }

        var objection = version.Choice == region.Choice
            ? ChampionGate.Objection(version, region.Record)
            : "The model or the references were changed while it trained.";

        if (objection is null)
        {
            await promotion.PromoteAsync(region.Id, version, cancellation);
        }

        var status = objection is null ? VersionStatus.Promoted : VersionStatus.Rejected;
        await models.UpdateAsync(region.Id, job.Version, found => found with { Status = status, Note = objection }, cancellation);
    }, cancellation);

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
            await step(await regions.GetAsync(job.Region, cancellation), version);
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
