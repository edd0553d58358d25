using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Windcast.Functions.Dashboard;

internal sealed class DashboardFunction
{
    private readonly DashboardFiles files = DashboardFiles.Embedded;

    /// <summary>
    /// Needs no key, since the files hold no data. The route has one segment, so it cannot hide any route of the API.
    /// </summary>
    [Function(nameof(GetDashboard))]
    public Task<IResult> GetDashboard(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", "head", Route = "{file?}")] HttpRequest request, string? file) =>
        Task.FromResult(files.Reply(request, file));
}
