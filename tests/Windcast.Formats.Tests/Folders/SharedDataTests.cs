using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Checks;
using Windcast.Formats.Drops;
using Windcast.Formats.Folders;
using Windcast.Formats.History;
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
        Assert.All(answers, answer => AssertAgrees(RegionFolder.Read(Path.GetDirectoryName(answer)!).Region, answer));
    }

    /// <summary>Each folder has either the right values, or a word that its message must hold.</summary>
    [SkippableFact]
    public void Read_OperatorsExports_GivesTheRightValuesOrMessage()
    {
        var folders = Directory.GetDirectories(SharedFolder.Require("exports"));

        Assert.NotEmpty(folders);
        Assert.All(folders, folder =>
        {
            var content = RegionFolder.Read(folder);
            var message = Path.Combine(folder, "message.txt");

            if (File.Exists(message))
            {
                var said = content.Files.SelectMany(file => file.Warnings.Append(file.Refusal ?? ""));
                var all = string.Join('\n', said.Concat(CheckResult.FromFolder(content).Warnings));
                Assert.Contains(File.ReadAllText(message).Trim(), all, StringComparison.OrdinalIgnoreCase);
                return;
            }

            var needsAdvice = Path.GetFileName(folder).StartsWith("suggested-", StringComparison.Ordinal);
            var region = needsAdvice ? ReadWithAdvice(folder, content) : content.Region;
            AssertAgrees(region, Assert.Single(Directory.GetFiles(folder, "expected-*.csv")));
        });
    }

    /// <summary>As after <c>check --fix</c>, without writing to the shared folder.</summary>
    private static Region ReadWithAdvice(string folder, FolderContent content)
    {
        var definition = content.Region.Definition;
        var file = Assert.Single(content.Files);
        var settings = definition.Settings with { Sources = file.Advice?.Entry is { } entry ? [entry] : [] };
        using var stream = File.OpenRead(Path.Combine(folder, file.Path));
        var drop = DropReader.Read(
            new(default, file.Path, ""), stream, new RegionDefinition("fixed", settings, definition.Farms));

        return RegionAssembler.Build(definition, [drop.Segment]);
    }

    private static void AssertAgrees(Region region, string answer)
    {
        var rows = File.ReadAllLines(answer).Select(line => line.Split(',')).ToList();

        foreach (var row in rows.Skip(1))
        {
            foreach (var column in Enumerable.Range(0, row.Length).Skip(rows[0][0] == "time" ? 2 : 3))
            {
                var (found, tolerance) = ValueOf(region, rows[0][column], row);
                Assert.Equal(
                    row[column] == "" ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture), found, tolerance);
            }
        }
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
