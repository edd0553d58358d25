using System.Net;
using Windcast.Cli.Demo;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Delivery;
using Windcast.Formats.Forecasts;
using Windcast.Formats.Outcomes;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Scoring;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Delivery;

/// <summary>The delivery day, outcomes and every farm's forecast, in a region whose gate closes at 08:30 UTC.</summary>
public sealed class DeskTests(DeskTests.TradingRegion service) : IClassFixture<DeskTests.TradingRegion>
{
    private const string Day = "delivery-day?date=2025-02-11";

    private static readonly Hour Start = TestRegions.Start;
    private static readonly Hour FirstStamp = Hour.Parse("2025-02-11T00:00Z");

    private static readonly Region Region = TestRegions.Small.WithSettings(
        settings => settings with { TimeZone = "Europe/Berlin", GateClosure = "09:30", Reference = ["wf01", "wf02"] });

    private RegionClient Client => service.Client;

    [Fact]
    public async Task GetDeliveryDay_DayAhead_IsTheLastIssueBeforeTheGate_AndTheLatestMovesOn()
    {
        var dayAhead = await Client.GetAsync<DeliveryDocument>($"{Day}&forecast=day-ahead");
        var latest = await Client.GetAsync<DeliveryDocument>(Day);
        var issued = (await PastAsync("issue=2")).Single();

        Assert.Equal((Start + 1, 2), (dayAhead.Origin, dayAhead.Issue));
        Assert.Equal(issued.PowerMw.Skip(FirstStamp - issued.Origin - 1).Take(24), dayAhead.Periods.Select(one => one.PowerMw));
        Assert.Equal(Start + 2, latest.Origin);
        Assert.Contains("until its gate closes", service.BeforeTheGate);
        Assert.Equal(new DateOnly(2025, 2, 11), service.Tomorrow.Date);
    }

    [Fact]
    public async Task GetDeliveryDay_QuarterHoursOfAFarm_HoldTheSameEnergyAsItsHours()
    {
        var hours = await Client.GetAsync<DeliveryDocument>($"{Day}&series=wf03");
        var quarters = await Client.GetAsync<DeliveryDocument>($"{Day}&series=wf03&step=15");

        Assert.Equal((24, 96), (hours.Periods.Count, quarters.Periods.Count));
        Assert.Equal(hours.EnergyMwh, quarters.EnergyMwh, 0.01);
        Assert.InRange(hours.EnergyMwh, hours.EnergyQuantilesMwh[0], hours.EnergyQuantilesMwh[^1]);
    }

    [Theory]
    [InlineData("delivery-day?date=2025-02-12", HttpStatusCode.NotFound)]
    [InlineData("delivery-day?date=2025-02-10", HttpStatusCode.NotFound)]
    [InlineData("delivery-day?date=11.2.2025", HttpStatusCode.BadRequest)]
    [InlineData("delivery-day?forecast=best", HttpStatusCode.BadRequest)]
    [InlineData("outcomes?horizon=0", HttpStatusCode.BadRequest)]
    [InlineData("outcomes?from=2020-01-01", HttpStatusCode.BadRequest)]
    [InlineData("scores?series=nowhere", HttpStatusCode.BadRequest)]
    public async Task Get_WhatCannotBeAnsweredInFull_IsRefused(string route, HttpStatusCode status)
    {
        using var reply = await Client.Http.GetAsync(route);
        Assert.Equal(status, reply.StatusCode);
    }

    [Fact]
    public async Task GetScores_DayAhead_IsTheErrorOfThatForecastAlone()
    {
        var day = await Client.GetAsync<DeliveryDocument>($"{Day}&forecast=day-ahead");
        var errors = day.Periods.Select(
            (one, index) => (one.PowerMw / day.CapacityMw) - Region.Measured(SeriesId.Total)[FirstStamp + index]);

        var scores = (await Client.GetAsync<ScoresDocument>("scores")).DayAhead!;

        Assert.Equal(24, scores.Hours);
        Assert.Equal(100 * errors.Average(Math.Abs), scores.Nmae, 1e-3);
        Assert.Equal(100 * errors.Average(), scores.Bias, 1e-3);
    }

    [Theory]
    [InlineData("wf01")]
    [InlineData("wf03")]
    public async Task GetScores_OfAFarm_AreThoseOfItsFirstIssues(string farm)
    {
        var errors = (await PastAsync($"series={farm}&issue=1"))
            .SelectMany(past => past.PowerMw.Zip(past.MeasuredMw, (forecast, measured) => Math.Abs(forecast - measured)))
            .Where(double.IsFinite)
            .ToList();

        var scores = await Client.GetAsync<ScoresDocument>($"scores?series={farm}");

        Assert.Equal((farm, errors.Count), (scores.Series, scores.Overall!.Count));
        Assert.Equal(100 * errors.Average() / Region.Definition.FindFarm(farm)!.PeakCapacityMw, scores.Overall.Nmae, 1e-3);
    }

    [Fact]
    public async Task GetOutcomes_AtAHorizon_TakesEachHourFromTheNewestFirstIssueThatIsOldEnough()
    {
        var past = (await PastAsync("issue=1")).OrderBy(one => one.Origin).ToList();
        double[] expected = [double.NaN, past[0].PowerMw[5], past[1].PowerMw[5], .. past[2].PowerMw.Skip(5).Take(24), double.NaN];

        var outcome = await Client.GetAsync<OutcomeDocument>($"outcomes?horizon=6&from={Start + 5}&to={Start + 33}");

        Assert.Equal(expected, outcome.PowerMw, (first, second) => first.Equals(second) || Math.Abs(first - second) < 1e-3);
        Assert.Equal(past[0].MeasuredMw[5], outcome.MeasuredMw[1], 1e-3);
        Assert.Equal([11, 15], outcome.Days.Select(day => day.Scores.Hours));
    }

    [Fact]
    public async Task GetLatestForecast_AFarmThatIsNoReference_IsThereOnlyWhenAskedFor_AndCompletesItsSubregion()
    {
        var usual = await Client.GetAsync<ForecastDocument>("forecasts/latest");
        var all = await Client.GetAsync<ForecastDocument>("forecasts/latest?allFarms=true");
        var farm = (await Client.GetAsync<ForecastDocument>("forecasts/latest?series=wf03")).Series.Single();

        Assert.Equal([.. usual.Series.Select(one => one.Name), "wf03"], all.Series.Select(one => one.Name));
        Assert.Equal(farm.PowerMw, all.Series[^1].PowerMw);

        var subregion = SeriesId.OfSubregion(Region.Definition.FindFarm("wf03")!.Subregion!);
        var members = Region.Definition.FarmsIn(subregion).Select(member => all.Series.Single(one => one.Name == member.Id));

        foreach (var (hour, mw) in all.Series.Single(one => one.Name == subregion.Name).PowerMw.Index())
        {
            Assert.Equal(mw, members.Sum(member => member.PowerMw[hour]), farm.CapacityMw[hour] / 999);
            Assert.InRange(farm.QuantilesMw[3][hour], farm.QuantilesMw[0][hour], farm.QuantilesMw[^1][hour]);
        }
    }

    private async Task<IReadOnlyList<PastForecast>> PastAsync(string query) =>
        (await Client.GetAsync<Page<PastForecast>>($"forecasts?{query}")).Items;

    public sealed class TradingRegion : TestService
    {
        internal RegionClient Client { get; private set; } = null!;

        /// <summary>The refusal of a request for the day-ahead forecast while the gate was still open.</summary>
        internal string BeforeTheGate { get; private set; } = "";

        internal DeliveryDocument Tomorrow { get; private set; } = null!;

        /// <summary>
        /// Forecasts from 07:00, 08:00 and 09:00 UTC. That of 08:00 is issued again before the gate and after it.
        /// </summary>
        public override async Task InitializeAsync()
        {
            await base.InitializeAsync();
            Client = Region("trading");

            await this.FeedAsync(Client, DeskTests.Region, Start);
            await this.HistoryAsync("trading");
            await Client.TrainAsync();
            await IssueAsync(Client, Start);
            await IssueAsync(Client, Start + 1);
            await Client.PostAsync<ForecastDocument>("forecasts", new { });

            Tomorrow = await Client.GetAsync<DeliveryDocument>("delivery-day");
            BeforeTheGate =
                (await Assert.ThrowsAsync<DataException>(() => Client.GetAsync<object>($"{Day}&forecast=day-ahead"))).Message;

            Clock.Set((Start + 1).Time.AddMinutes(31));
            await Client.PostAsync<ForecastDocument>("forecasts", new { });
            await IssueAsync(Client, Start + 2);
            await this.FeedAsync(Client, DeskTests.Region, Start + 80);
        }

        public override Task DisposeAsync()
        {
            Client.Dispose();
            return base.DisposeAsync();
        }
    }
}
