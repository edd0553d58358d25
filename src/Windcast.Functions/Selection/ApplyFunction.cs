using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Functions.Api;
using Windcast.Functions.Training;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <param name="Size">Applies the best set of this many farms, instead of the chosen one.</param>
/// <param name="Weather">
/// Whose weather runs the model sees from now on. Null leaves that as it is, unless the selection had all weather.
/// </param>
internal sealed record ApplyRequest(int? Size = null, WeatherScope? Weather = null);

/// <summary>What applying a set would give, and what it would give up.</summary>
internal sealed record ApplyPreview(
    IReadOnlyList<string> Farms, bool IsConfirmed, double Error, int YardstickSize, double YardstickError, SetSummary Summary);

internal sealed class ApplyFunction(
    ApiGate gate, SelectionStore selections, RegionStore regions, TrainingStarter starter, TimeProvider clock)
{
    public const int MaxSize = 100_000;

    [Function(nameof(PreviewApply))]
    public Task<IResult> PreviewApply(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = SelectionFunctions.Selections + "/{id}/apply")]
        HttpRequest request,
        string region,
        string id,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var size = request.Number("size", 1, MaxSize);
            var result = await FindResultAsync(stored.Id, id, cancellation);
            var set = ChooseSet(result, size);
            var summary = new SelectionSummary(result, set.Size);

            return Replies.Json(new ApplyPreview(
                set.Farms,
                set.Confirmed is not null,
                summary.Error,
                summary.YardstickSize,
                summary.YardstickError,
                summary.ToSentences()));
        });

    [Function(nameof(ApplySelection))]
    public Task<IResult> ApplySelection(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = SelectionFunctions.Selections + "/{id}/apply")]
        HttpRequest request,
        string region,
        string id,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var (size, weather) = await request.BodyAsync<ApplyRequest>(cancellation);
            var result = await FindResultAsync(stored.Id, id, cancellation);

            // A set that was chosen to go with all weather can be a poor one without it.
            weather ??= result.Options.Weather == WeatherScope.All ? WeatherScope.All : null;

            var farms = stored.Definition.FarmsNamed(ChooseSet(result, size).Farms).Select(farm => farm.Id).ToList();
            var choice = new ReferenceChoice(clock.GetUtcNow(), farms);
            var weatherChoice = weather is { } scope
                ? new WeatherChoice(choice.At, scope, stored.Definition.Settings.Weather)
                : null;
            var changed = await regions.UpdateAsync(
                stored.Id,
                record => record with { Applied = choice, AppliedWeather = weatherChoice ?? record.AppliedWeather },
                cancellation);
            var version = await starter.StartOnRequestAsync(changed.Id, client, cancellation);

            return Replies.Accepted(
                request, VersionDocument.GetLocation(stored.Id, version), VersionDocument.FromStored(version, changed));
        });

    private static BestSet ChooseSet(SelectionResult result, int? size) =>
        result.Best.FirstOrDefault(best => best.Size == (size ?? result.Chosen.Count))
        ?? throw new UsageException($"'size' must be from {result.Best[0].Size} to {result.Best[^1].Size}, not {size}.");

    private async Task<SelectionResult> FindResultAsync(RegionId region, string id, CancellationToken cancellation) =>
        (await SelectionFunctions.FindAsync(selections, region, id, cancellation)).Result
        ?? throw ApiException.Conflict($"Selection '{id}' has no result: only a completed one can be applied.");
}
