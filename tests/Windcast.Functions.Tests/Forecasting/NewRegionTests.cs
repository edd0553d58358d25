using Windcast.Cli.Demo;
using Windcast.Core.Numerics;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Forecasting;

public class NewRegionTests(NewRegionTests.Unattended service) : IClassFixture<NewRegionTests.Unattended>
{
    [Fact]
    public async Task OnlyFarmsAndOneRun_GetAForecastFromTheGenericCurve_MarkedAsSuch()
    {
        using var client = service.Region("bare");
        var rows = Enumerable.Range(1, 48).Select(lead => $"north,{Start - 1},{lead},9,270\n");

        await client.DropAsync("farms.csv", "farm,capacity_mw\nnorth,100\n");
        await client.DropAsync("nwp/run.csv", "farm,run_time,lead_hours,speed100,direction100\n" + string.Concat(rows));
        var forecast = await client.ForecastAsync(Start);

        Assert.Null(forecast.ModelVersion);
        Assert.Contains(forecast.Fallbacks, fallback => fallback.Contains("generic"));
        Assert.Equal(100 * TurbineCurve.Share(9), forecast.Series[0].PowerMw[5], tolerance: 10);
    }

    [Fact]
    public async Task AWholeFolder_InAnyOrder_IsTrainedOnceAndForecastWithNobodyAsking()
    {
        using var client = service.Region("whole");
        await client.DropAsync(new SimulatedFeed(Small).History(Start).Reverse());

        var forecast = await client.ForecastAsync(Start);
        var version = Assert.Single((await client.GetAsync<Page<VersionDocument>>("models")).Items);

        Assert.Equal(("rpc", version.Version), (forecast.Model, forecast.ModelVersion));
    }

    public sealed class Unattended : TestService
    {
        public Unattended()
        {
            Settings.Remove(nameof(WindcastOptions.ForecastOnArrival));
            Clock.Set(IssueSchedule.DueAt(Start));
        }
    }
}
