using System.Text;
using Windcast.Core.Forecasting;
using Windcast.Core.Views;

namespace Windcast.Core.Tests.Forecasting;

public class ForecasterFileTests
{
    [Fact]
    public void Load_WhatWasSaved_GivesTheSameQuantiles()
    {
        var trained = TrainedRegion.Rpc;
        var view = RegionView.Nominal(trained.Region, trained.Forecaster.Options.Inputs, trained.Until + 100);
        var untrained = Forecaster.Untrained(trained.Forecaster.Options.Inputs, trained.Until);

        foreach (var forecaster in new[] { trained.Forecaster, untrained })
        {
            Assert.Equal(
                forecaster.Predict(view, Forecast.UsualLevels).Series.Select(series => series.QuantilesMw),
                forecaster.Reloaded().Predict(view, Forecast.UsualLevels).Series.Select(series => series.QuantilesMw));
        }
    }

    [Theory]
    [InlineData("""{"format":2,"options":"of another shape"}""", "format 2")]
    [InlineData("""{"format":1}""", "damaged")]
    [InlineData("""{"format":1,"opt""", "damaged")]
    [InlineData("[]", "damaged")]
    public void Load_LaterOrDamagedFile_SaysSo(string json, string expected)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));

        Assert.Contains(expected, Assert.Throws<DataException>(() => Forecaster.Load(stream)).Message);
    }
}
