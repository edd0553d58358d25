using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models;

public class ModelNeedsTests
{
    private static readonly Region Whole = Simulator.Create(new SimulationSettings(3, 15) { UnmeteredFarms = 2 });
    private static readonly Hour Until = Whole.MeasuredPeriod.To - 24;

    private static readonly Region WithoutTotal = Whole.WithPowerTimes((series, _) => series == "total" ? double.NaN : 1);

    [Theory]
    [InlineData("capacity")]
    [InlineData("capacity-utilisation")]
    [InlineData("capacity-subregion")]
    [InlineData("scaled-farm")]
    [InlineData("fnn-single")]
    [InlineData("fnn-cascade")]
    [InlineData("fnn-cluster")]
    public void Train_NoWeather_SaysSo(string model)
    {
        var region = new Region(Whole.Definition, Whole.Power, new Dictionary<string, WindRun[]>());
        Assert.Contains("NWP", Assert.Throws<DataException>(() => region.Train(model, Until, 6)).Message);
    }

    [Theory]
    [InlineData("capacity-utilisation")]
    [InlineData("scaled-farm")]
    [InlineData("fnn-cascade")]
    [InlineData("cluster-mlp")]
    public void Train_NoHistoryOfTheTotal_SaysSo(string model) =>
        Assert.Contains(
            "measurements of the total", Assert.Throws<DataException>(() => WithoutTotal.Train(model, Until, 6)).Message);

    [Theory]
    [InlineData("capacity")]
    [InlineData("capacity-subregion")]
    public void Train_CapacityWithNoHistoryOfTheTotal_ForecastsTheSame(string model) => Assert.Equal(
        Whole.Train(model, Until, 6).Predict(Whole.At(Until), 6).Total,
        WithoutTotal.Train(model, Until, 6).Predict(WithoutTotal.At(Until), 6).Total);

    [Fact]
    public void Train_WindScenarioWithNoAnemometer_SaysSo() =>
        Assert.Contains(
            "wind_speed", Assert.Throws<DataException>(() => Whole.Train("cluster-mlp", Until, 6, "scenario=a")).Message);

    [Theory]
    [InlineData("cluster-mlp", "scenario=e", "a, b, c, d")]
    [InlineData("cluster-mlp", "clusters=9", "from 1 to 8")]
    [InlineData("cluster-mlp", "lags=many", "'many'")]
    [InlineData("fnn-cascade", "adaptation=0", "pseudo-error, true-error, off")]
    [InlineData("fnn-cluster", "clusters=4", "from 1 to 3")]
    public void Train_BadOption_SaysWhatIsAllowed(string model, string option, string expected) =>
        Assert.Contains(expected, Assert.Throws<UsageException>(() => Whole.Train(model, Until, 6, option)).Message);

    [Theory]
    [InlineData("capacity-subregion")]
    [InlineData("fnn-single")]
    [InlineData("fnn-cluster")]
    [InlineData("cluster-mlp")]
    public void Predict_AllFarmsReplacedAndNoData_GivesUnknowns(string model)
    {
        var replaced = Whole.WithFarmList(_ => [new Farm("other", 10)]);
        Assert.All(Whole.Train(model, Until, 6).Predict(replaced.At(Until), 6).Total, share => Assert.Equal(double.NaN, share));
    }
}
