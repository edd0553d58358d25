using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Regions;
using Windcast.Functions.Api;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Notices;

internal sealed class NoticeFunctions(ApiGate gate, NoticeStore notices, NoticeWriter writer, TimeProvider clock)
{
    private const string Route = "api/regions/{region}/notices";

    [Function(nameof(ListNotices))]
    public Task<IResult> ListNotices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Route)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var (series, period, page) = (request.Series(stored.Definition), request.Period(), request.Page());

            var current = Notice.Current(await notices.LoadAsync(stored, null, cancellation), clock.GetUtcNow())
                .Where(notice => notice.To > period.From.Time && notice.From < period.To.Time)
                .Where(notice => series is not { } wanted || Affects(stored.Definition, notice, wanted))
                .OrderByDescending(notice => notice.To)
                .ThenByDescending(notice => notice.From)
                .ThenBy(GetCursor, StringComparer.Ordinal)
                .ToList();

            return Replies.Json(Replies.ToPage(current, page, GetCursor).Select(NoticeDocument.FromNotice));
        });

    [Function(nameof(EnterNotice))]
    public Task<IResult> EnterNotice(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Route)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var body = await request.BodyAsync<NoticeRequest>(cancellation);
            return Accepted(request, stored, await writer.EnterAsync(stored, body, cancellation));
        });

    [Function(nameof(EndNotice))]
    public Task<IResult> EndNotice(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Route + "/end")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var body = await request.BodyAsync<EndNoticeRequest>(cancellation);
            return Accepted(request, stored, await writer.EndAsync(stored, body, cancellation));
        });

    private static IResult Accepted(HttpRequest request, StoredRegion region, NoticeReceipt receipt) =>
        Replies.Accepted(request, $"/api/regions/{region.Id}/notices", receipt);

    /// <summary>Whether the notice is about the series, about a part of it, or about something that it is part of.</summary>
    private static bool Affects(RegionDefinition definition, Notice notice, SeriesId series) =>
        definition.FarmsIn(notice.Series).Intersect(definition.FarmsIn(series)).Any();

    private static string GetCursor(Notice notice) => Keys.Digest(
        notice.Series.Name,
        notice.Id,
        notice.Unit,
        $"{notice.Kind} {notice.From.UtcTicks} {notice.To.UtcTicks} {notice.AvailableMw}");
}
