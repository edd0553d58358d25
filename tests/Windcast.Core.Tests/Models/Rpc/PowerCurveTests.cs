using Windcast.Core.Models.Rpc;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Tests.Models.Rpc;

public class PowerCurveTests
{
    private static double Ramp(double speed) => Math.Clamp((speed - 4) / 8, 0, 1);

    private static List<CurvePoint> Points(Func<double, bool> keep) =>
        [
            .. Enumerable.Range(200, 1401).Select(step => step / 100.0).Where(keep)
            .Select(speed => new CurvePoint(speed, Ramp(speed))),
        ];

    [Theory]
    [InlineData(3, 0)]
    [InlineData(7, 0.375)]
    [InlineData(10.5, 0.8125)]
    [InlineData(0, 0)]
    [InlineData(40, 1)]
    public void Fit_APiecewiseLinearCurve_RecoversItAndIsFlatOutside(double speed, double share) =>
        Assert.Equal(share, PowerCurve.Fit(Points(_ => true), binWidth: 2).At(speed), 0.003);

    [Fact]
    public void Fit_EmptyBins_AreBridgedByTheirNeighbours() =>
        Assert.Equal(0.5, PowerCurve.Fit(Points(speed => speed is < 6 or > 10), binWidth: 1).At(8), 0.01);

    [Fact]
    public void Fit_OneSpeedOnly_GivesItsMean() =>
        Assert.Equal(0.3, PowerCurve.Fit([new CurvePoint(5, 0.2), new CurvePoint(5, 0.4)], binWidth: 1).At(9), 1e-9);

    [Fact]
    public void LeadCurves_RunsThatOverstateTheWindWithLead_GiveEachLeadItsOwnCurve()
    {
        var outcomes =
            from lead in new[] { 0, 1 }
            from point in Points(_ => true).Index()
            select new WindOutcome(
                new Hour(point.Index % 10), new Wind((float)point.Item.Speed + (2 * lead), 0, lead), point.Item.Share);

        var curves = LeadCurves.Fit(outcomes, validateFrom: new Hour(7))!;

        Assert.Equal(0.5, curves.At(new Wind(8, 0, 0)), 0.01);
        Assert.Equal(0.25, curves.At(new Wind(8, 0, 1)), 0.01);
    }
}
