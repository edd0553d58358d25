using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Preparation;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection.Preparation;

public sealed class ProblemBuilderTests
{
    private static readonly SimulationSettings Settings = new(Farms: 5, Days: 60) { Breakdowns = false };
    private static readonly Region Region = Simulator.Create(Settings);
    private static readonly Hour ValidateFrom = Settings.Start + (30 * 24);
    private static readonly Hour TestFrom = Settings.Start + (45 * 24);
    private static readonly SelectionOptions Forecast = new() { ValidateFrom = ValidateFrom, TestFrom = TestFrom, Horizon = 13 };
    private static readonly SelectionOptions Nowcast = Forecast with { Target = SelectionTarget.Nowcast, Horizon = null };
    private static readonly string Second = Region.Definition.Farms[1].Id;

    [Fact]
    public void Prepare_Forecast_HasARowForEachRunWhoseHorizonStaysInThePeriod()
    {
        var problem = SelectionProblem.Prepare(Region, Forecast);
        var table = problem.Validation[6].Scored;

        Assert.Equal(13, problem.Validation.Count);
        Assert.Equal(new Period(ValidateFrom, TestFrom - 12).Hours(12), table.Origins);
        Assert.Equal(table.Origins.Select(origin => (float)Region.Measured(SeriesId.Total)[origin + 7]), table.Columns[^1]);
        Assert.Equal(ValidateFrom - 24, problem.Validation[0].Fitted.Origins[^1]);
    }

    [Fact]
    public void Prepare_OtherValidationPower_LeavesTheForecastColumnsAlone()
    {
        var changed = Region.WithPower((_, hour, power) => hour >= ValidateFrom ? power / 2 : power);
        var (before, after) = (SelectionProblem.Prepare(Region, Forecast), SelectionProblem.Prepare(changed, Forecast));

        Assert.Equal(before.Validation[3].Scored.Columns[..^1], after.Validation[3].Scored.Columns[..^1]);
        Assert.NotEqual(before.GetTestTables([0])[3].Scored.Columns[0], after.GetTestTables([0])[3].Scored.Columns[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Run_OtherTestPower_ChangesOnlyTheTestFigures(bool isForecast)
    {
        var changed = Region.WithPower(
            (id, hour, power) => hour < TestFrom ? power : id == Second ? double.NaN : power / (1 + (hour.Index % 3)));
        var results = Array.ConvertAll(
            [Region, changed], region => Searches.Run(SelectionProblem.Prepare(region, isForecast ? Forecast : Nowcast)));
        var untested = results.Select(Searches.WithoutTestFigures);

        Assert.Single(untested.Select(Searches.Json).Distinct());
        Assert.NotEqual(results[0].Best[1].Test, results[1].Best[1].Test);
    }

    [Fact]
    public void Prepare_Folds_ScoreEachBlockByAFitThatNeverSawIt()
    {
        var options = Forecast with { Folds = 3, Raw = true };
        var block = new Period(Settings.Start + (15 * 24) + 1, Settings.Start + (30 * 24));
        var changed = Region.WithPower((_, hour, power) => block.Contains(hour) ? power / 2 : power);
        var problem = SelectionProblem.Prepare(Region, options);
        var (before, after) = (problem.Validation[13 + 12], SelectionProblem.Prepare(changed, options).Validation[13 + 12]);

        Assert.Equal(3 * 13, problem.Validation.Count);
        Assert.Equal(before.Fitted.Columns, after.Fitted.Columns);
        Assert.Equal(before.Scored.Columns[..^1], after.Scored.Columns[..^1]);
        Assert.NotEqual(before.Scored.Columns[^1], after.Scored.Columns[^1]);
        Assert.Contains(before.Fitted.Origins, origin => origin > block.To);
        Assert.All(
            Searches.Run(problem).Best,
            best => Assert.Equal(PlainScorer.Score(problem, [.. best.Farms.Select(IndexOf)]), best.Validation, 1e-6));
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, 3)]
    [InlineData(true, 3)]
    public void Run_AllWeatherOrFolds_NeverSeeTheTestPeriod(bool hasAllWeather, int? folds)
    {
        var options = Forecast with { Weather = hasAllWeather ? WeatherScope.All : null, Folds = folds, Horizon = 2 };
        var changed = Region.WithPower((_, hour, power) => hour < TestFrom ? power : power / 2);
        var results = Array.ConvertAll([Region, changed], region => Searches.Run(SelectionProblem.Prepare(region, options)));

        Assert.Single(results.Select(Searches.WithoutTestFigures).Select(Searches.Json).Distinct());
        Assert.NotEqual(results[0].Best[1].Test, results[1].Best[1].Test);
    }

    [Fact]
    public void Prepare_AllWeather_GivesEachRowOnlyThePowerUpToItsOrigin()
    {
        var options = Forecast with { Weather = WeatherScope.All, Horizon = 3, Raw = true };
        var cut = ValidateFrom + 100;
        var changed = Region.WithPower((_, hour, power) => hour > cut ? power / 2 : power);
        var before = SelectionProblem.Prepare(Region, options).Validation[3].Scored;
        var after = SelectionProblem.Prepare(changed, options).Validation[3].Scored;
        var rows = before.Origins.Count(origin => origin <= cut);

        Assert.Equal(before.Columns[0][..rows], after.Columns[0][..rows]);
        Assert.NotEqual(before.Columns[0][rows..], after.Columns[0][rows..]);
    }

    [Fact]
    public void Run_AllWeather_GainsMostInTheFirstHours()
    {
        var result = Searches.Run(SelectionProblem.Prepare(Region, Forecast with { Weather = WeatherScope.All }));
        var gains = result.Best[^1].ByHorizon!;

        Assert.Equal(Enumerable.Range(0, 14), gains.Select(one => one.Horizon));
        Assert.Equal(result.Best[^1].Validation, gains.Average(one => one.WithMeters), 1e-6);
        Assert.InRange(gains[1].Gain / gains[1].WeatherOnly, 0.3, 1);
        Assert.InRange(gains[13].Gain / gains[13].WeatherOnly, -0.1, 0.2);
    }

    [Fact]
    public void Prepare_AFewGaps_AreFilledAndKeepEveryRow()
    {
        var problem = SelectionProblem.Prepare(
            Region.WithPower((id, hour, power) => id == Second && hour.OfDay < 6 ? double.NaN : power), Nowcast);

        Assert.Equal(0.75, problem.Candidates[1].Coverage, 0.01);
        Assert.Equal(15 * 24, problem.Validation[0].Scored.Rows);
        Assert.All(problem.Validation[0].Scored.Columns[1], share => Assert.InRange(share, -0.05, 1.05));
    }

    [Fact]
    public void Fill_Gap_ComesFromTheBestCorrelatedFarmThatHasAValue()
    {
        const float gap = float.NaN;
        var fitted = new PeriodColumns(
            new Hour[4], 1, [[0.1f, 0.2f, 0.3f, 0.4f], [0.1f, 0.3f, 0.2f, 0.4f], [0.2f, 0.4f, 0.6f, 0.8f]], new float[4]);
        var scored = new PeriodColumns(new Hour[3], 1, [[gap, gap, gap], [0.9f, 0.35f, gap], [0.5f, gap, gap]], new float[3]);

        Assert.Equal(
            [0.25, 0.33], NeighbourFill.Fill(fitted, scored).Scored.TableAt(0).Columns[0].Select(share => Math.Round(share, 4)));
    }

    [Fact]
    public void Prepare_FarmUnderSeventyPercent_IsLeftOutAndNamedOrIfRequiredRefused()
    {
        var region = Region.WithPower(
            (id, hour, power) => id == Second && hour >= ValidateFrom && hour.OfDay < 12 ? double.NaN : power);
        var problem = SelectionProblem.Prepare(region, Nowcast);

        Assert.Equal([new(Second, "covers 50% of the validation period's hours, under the 70% needed")], problem.Facts.LeftOut);
        Assert.DoesNotContain(problem.Candidates, candidate => candidate.Id == Second);
        Assert.StartsWith($"Required farm '{Second}' covers 50%", Refusal(region, Nowcast with { Require = [Second] }));
    }

    [Fact]
    public void Prepare_FlaggedHours_AreGapsUnlessRaw()
    {
        var flag = new QualityFlag("stuck", new Period(ValidateFrom, ValidateFrom + 36), ValidateFrom + 5, "");
        var power = Region.Power.ToDictionary(pair => pair.Key, pair => pair.Value.WithFlags(pair.Key == Second ? [flag] : []));
        var region = new Region(Region.Definition, power, Region.Weather);

        Assert.Equal(0.9, SelectionProblem.Prepare(region, Nowcast).Candidates[1].Coverage);
        Assert.Equal(1, SelectionProblem.Prepare(region, Nowcast with { Raw = true }).Candidates[1].Coverage);
    }

    [Fact]
    public void Prepare_UnusableHistory_GivesEachCauseItsOwnMessage()
    {
        var silent = Region.WithPower((_, hour, power) => hour >= ValidateFrom && hour < TestFrom ? double.NaN : power);
        var windless = new Region(Region.Definition, Region.Power, new Dictionary<string, WindRun[]>());

        Assert.Matches("^The validation period, .* is empty", Refusal(silent, Forecast));
        Assert.StartsWith(
            "Too little data: the learning period", Refusal(Region, Forecast with { ValidateFrom = Settings.Start + 96 }));
        Assert.StartsWith(
            "Too little data: the validation period", Refusal(Region, Forecast with { TestFrom = ValidateFrom + 36 }));
        Assert.Contains("no weather runs", Refusal(windless, Forecast));
        Assert.Contains("shorter horizon", Refusal(Region, Forecast with { Horizon = 200 }));
    }

    [Fact]
    public void Run_NoTestRows_HasUnknownTestFiguresAndSaysSo()
    {
        var result = Searches.Run(SelectionProblem.Prepare(Region, Nowcast with { TestFrom = TestFrom + 9000 }));

        Assert.All(result.Best, best => Assert.True(double.IsNaN(best.Test) && best.Validation > 0));
        Assert.Equal(["The test period has no usable rows."], result.Notes);
    }

    [Fact]
    public void Read_WhatWasWritten_GivesTheSameResultAndRefusesLess()
    {
        var problem = SelectionProblem.Prepare(Region, Forecast with { Method = SelectionMethod.All, Require = [Second] });
        using var stream = new MemoryStream();
        problem.Write(stream);
        var bytes = stream.ToArray();

        Assert.Equal(
            Searches.Json(Searches.Run(problem)),
            Searches.Json(Searches.Run(SelectionProblem.Read(() => new MemoryStream(bytes)))));
        Assert.Throws<DataException>(() => Searches.Run(SelectionProblem.Read(() => new MemoryStream(bytes[..^1]))));
        Assert.Throws<DataException>(() => SelectionProblem.Read(() => new MemoryStream(bytes[1..])));
    }

    private static string Refusal(Region region, SelectionOptions options) =>
        Assert.Throws<DataException>(() => SelectionProblem.Prepare(region, options)).Message;

    private static int IndexOf(string farm) => Region.Definition.Farms.Select(one => one.Id).ToList().IndexOf(farm);
}
