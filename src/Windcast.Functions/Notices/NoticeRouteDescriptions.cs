using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Notices;

internal sealed class NoticeRouteDescriptions : IRouteDescriptions
{
    private const string LargeBody = "The body is larger than 1 MB.";

    public RouteTag Tag => RouteTag.Data;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(NoticeFunctions.ListNotices), "List availability notices")
        {
            Description = "The rows of each notice's newest revision that overlap the period and bear on the series. "
                + "The latest end comes first. Cancelled notices are left out.",
            Parameters = [Parameter.Series, .. Parameter.Period, .. Parameter.Paging],
            Reply = [typeof(Page<NoticeDocument>)],
        },
        new(nameof(NoticeFunctions.EnterNotice), "Enter an outage or a limit")
        {
            Description = "Drops a file under availability/entered/. The current hour is then forecast again.",
            Body = typeof(NoticeRequest),
            IsAccepted = true,
            Reply = [typeof(NoticeReceipt)],
            Problems = { [Status413PayloadTooLarge] = LargeBody },
        },
        new(nameof(NoticeFunctions.EndNotice), "End a notice")
        {
            Description = "Drops a revision that ends it, or that cancels it if it has not begun by then.",
            Body = typeof(EndNoticeRequest),
            IsAccepted = true,
            Reply = [typeof(NoticeReceipt)],
            Problems = { [Status413PayloadTooLarge] = LargeBody },
        },
    ];
}
