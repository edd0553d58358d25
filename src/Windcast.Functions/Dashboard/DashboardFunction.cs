using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Windcast.Functions.Dashboard;

internal sealed class DashboardFunction
{
    private readonly DashboardFiles files = DashboardFiles.Embedded;

    /// <summary>Open to all, since the files hold no data. A route of one segment cannot shadow any of the API's.</summary>
    [Function(nameof(GetDashboard))]
    public Task<IResult> GetDashboard(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", "head", Route = "{file?}")] HttpRequest request, string? file) =>
        Task.FromResult(files.Reply(request, file));
}
