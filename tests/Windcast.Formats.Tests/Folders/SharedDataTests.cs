using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Formats.Tests.Folders;

public sealed class SharedDataTests
{
    [SkippableTheory]
    [InlineData("gefcom2012", 7, 7)]
    [InlineData("gefcom2014", 10, 10)]
    [InlineData("ontario", 36, 0)]
    [InlineData("sotavento", 1, 0)]
    public void Read_RealRegion_TakesEveryFile(string name, int metered, int forecast)
    {
        var content = RegionFolder.Read(SharedFolder.Require($"data/{name}"));

        Assert.All(content.Files, file => Assert.Null(file.Refusal));
        Assert.Equal((metered, forecast), (content.Region.Power.Count, content.Region.Weather.Count));
    }

    [SkippableFact]
    public void Read_RealExports_AgreesWithPandasAndEcCodes()
    {
        var answers = Directory.GetFiles(SharedFolder.Require("inputs"), "expected-*.csv", SearchOption.AllDirectories);

        Assert.NotEmpty(answers);
        Assert.All(answers, answer =>
        {
            var region = RegionFolder.Read(Path.GetDirectoryName(answer)!).Region;
            var rows = File.ReadAllLines(answer).Select(line => line.Split(',')).ToList();

            foreach (var row in rows.Skip(1))
            {
                foreach (var column in Enumerable.Range(0, row.Length).Skip(rows[0][0] == "time" ? 2 : 3))
                {
                    var (found, tolerance) = ValueOf(region, rows[0][column], row);
                    Assert.Equal(
                        row[column] == "" ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture),
                        found,
                        tolerance);
                }
            }
        });
    }

    private static (double Value, double Tolerance) ValueOf(Region region, string column, string[] row)
    {
        if (column == "power_mw")
        {
            return (region.Power[row[1]].PowerMw[Hour.Parse(row[0])], 0.0006);
        }

        var height = int.Parse(string.Concat(column.Where(char.IsDigit)), CultureInfo.InvariantCulture);
        var wind = region.Weather[row[0]]
            .Single(run => run.Time == Hour.Parse(row[1]))
            .At(int.Parse(row[2], CultureInfo.InvariantCulture), height);

        return column.StartsWith("speed", StringComparison.Ordinal) ? (wind.Speed, 0.011) : (wind.Direction, 0.6);
    }
}
