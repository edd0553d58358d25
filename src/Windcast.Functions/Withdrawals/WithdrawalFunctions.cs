using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Functions.Api;

namespace Windcast.Functions.Withdrawals;

/// <param name="Withdrawn">Whether the uploads are now withdrawn.</param>
/// <param name="Uploads">How many uploads the request named.</param>
/// <param name="Changed">How many of them it changed, which is none when it is repeated.</param>
internal sealed record WithdrawalDocument(string Path, bool Withdrawn, int Uploads, int Changed);

internal sealed class WithdrawalFunctions(ApiGate gate, Withdrawer withdrawer)
{
    private const string Region = "api/regions/{region}";

    [Function(nameof(WithdrawFile))]
    public Task<IResult> WithdrawFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Region + "/files/{*path}")] HttpRequest request,
        string region,
        string? path,
        CancellationToken cancellation) =>
        ApplyAsync(request, region, path, isReversal: false, cancellation);

    [Function(nameof(ReinstateFile))]
    public Task<IResult> ReinstateFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Region + "/withdrawals/{*path}")] HttpRequest request,
        string region,
        string? path,
        CancellationToken cancellation) =>
        ApplyAsync(request, region, path, isReversal: true, cancellation);

    private Task<IResult> ApplyAsync(
        HttpRequest request, string region, string? path, bool isReversal, CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            // An empty hash, as from a script's unset variable, is refused. It must not stand for every upload.
            var hash = request.Query["hash"].FirstOrDefault();

            return Replies.Json(await withdrawer.ApplyAsync(stored.Id, path ?? "", hash, isReversal, cancellation));
        });
}
