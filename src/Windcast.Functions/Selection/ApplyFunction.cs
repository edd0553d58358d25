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
/// <param name="Weather">Whose weather runs the model sees from now on. Null leaves that as it is.</param>
internal sealed record ApplyRequest(int? Size = null, WeatherScope? Weather = null);

internal sealed class ApplyFunction(
    ApiGate gate, SelectionStore selections, RegionStore regions, TrainingStarter starter, TimeProvider clock)
{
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
            var result = (await SelectionFunctions.FindAsync(selections, stored.Id, id, cancellation)).Result
                ?? throw ApiException.Conflict($"Selection '{id}' has no result: only a completed one can be applied.");

            var farms = stored.Definition.FarmsNamed(ChooseFarms(result, size)).Select(farm => farm.Id).ToList();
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

    private static IReadOnlyList<string> ChooseFarms(SelectionResult result, int? size) => size is null
        ? result.Chosen
        : result.Best.FirstOrDefault(best => best.Size == size)?.Farms
            ?? throw new UsageException($"'size' must be from {result.Best[0].Size} to {result.Best[^1].Size}, not {size}.");
}
