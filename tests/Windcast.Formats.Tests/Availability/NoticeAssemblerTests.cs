using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.History;

namespace Windcast.Formats.Tests.Availability;

public sealed class NoticeAssemblerTests
{
    private static readonly RegionDefinition Definition = new Made().Definition;
    private static readonly Hour Noon = Hour.Parse("2026-03-14T12:00Z");
    private static readonly Notice Outage = new(SeriesId.OfFarm("north"), (Noon - 6).Time, (Noon + 30).Time, 4);

    [Fact]
    public void FromUploads_AnyOrderAndRepetition_KnowsEachRevisionFromItsUpload()
    {
        NoticeUpload[] uploads =
        [
            Send(0, Outage),
            Send(60, Outage with { AvailableMw = 8 }),
            Send(120, Outage with { AvailableMw = 8 }),
            Send(180, Outage),
        ];

        var notices = NoticeAssembler.FromUploads(Definition, uploads);

        Assert.Equal(notices, NoticeAssembler.FromUploads(Definition, [uploads[3], uploads[1], .. uploads]));
        Assert.Equal(
            [true, true, false, true], uploads.Select(one => NoticeAssembler.HasChanges(Definition, uploads, one.Upload)));
        Assert.Empty(GetAvailableMw(notices, Noon - 1));
        Assert.Equal([4, 8, 8, 4], Enumerable.Range(0, 4).Select(hours => GetAvailableMw(notices, Noon + hours).Single()));
    }

    [Fact]
    public void FromUploads_CorrectionWithTheSamePublication_ReplacesTheRow()
    {
        var published = Outage with { Id = "A", Published = (Noon - 20).Time };

        var notices = NoticeAssembler.FromUploads(Definition, [Send(0, published), Send(5, published with { AvailableMw = 9 })]);

        Assert.Equal([9], GetAvailableMw(notices, Noon - 20));
    }

    [Fact]
    public void FromUploads_OutageThatWasOverWhenItArrived_IsKnownFromItsStart() => Assert.Equal(
        [4], GetAvailableMw(NoticeAssembler.FromUploads(Definition, [Send(31 * 60, Outage)]), Noon - 6));

    [Theory]
    [InlineData(5, new[] { 4.0 })]
    [InlineData(25, new[] { 8.0 })]
    [InlineData(45, new double[0])]
    public void WithNoticesKnownAt_RevisionsSinceTheOrigin_ShowsTheNewestAtTheOrigin(int minutesPast, double[] expected)
    {
        var notices = NoticeAssembler.FromUploads(
            Definition,
            [Send(-90, Outage), Send(20, Outage with { AvailableMw = 8 }), Send(40, Outage with { IsCancelled = true })]);
        var region = new Region(Definition, new Dictionary<string, Measurements>(), new Made().Build().Weather, notices);

        var known = region.WithNoticesKnownAt(Noon, Noon.Time.AddMinutes(minutesPast)).Notices;

        Assert.Equal(expected, GetAvailableMw(known, Noon));
        Assert.Equal([4], GetAvailableMw(known, Noon - 1));
    }

    private static NoticeUpload Send(int minutesPastNoon, Notice row) =>
        new(new Upload(Noon.Time.AddMinutes(minutesPastNoon), "availability/feed.csv", $"{minutesPastNoon}"), [row]);

    private static IEnumerable<double> GetAvailableMw(IEnumerable<Notice> notices, Hour asOf) =>
        Notice.Current(notices, asOf.Time).Select(notice => notice.AvailableMw);
}
