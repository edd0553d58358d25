using System.Text;
using Windcast.Formats.Checks;
using Windcast.Formats.Definitions;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Formats.Tests.Checks;

public sealed class PlausibilityTests
{
    private const int Days = 40;
    private const string Runs = "farm,run_time,lead_hours,speed100,direction100\n";

    private static readonly DateTime Start = new(2026, 1, 1);
    private static readonly double[] Wind = MakeWind();

    private readonly Made made = new();

    [Theory]
    [InlineData(1, false, null)]
    [InlineData(1, true, "direction of 'north' at 100 m equals its speed")]
    [InlineData(3.6, false, "likely in km/h")]
    public void Read_OneRun_WarnsOfACopiedColumnOrAWrongUnit(double scale, bool isCopied, string? cause)
    {
        var rows = Enumerable.Range(0, 49)
            .Select(lead => (Lead: lead, Speed: scale * (6 + (lead % 5))))
            .Select(row => $"north,2026-03-14T00:00Z,{row.Lead},{row.Speed},{(isCopied ? row.Speed : 200)}\n");

        AssertOnly(cause, made.Read("nwp/run.csv", Runs + string.Concat(rows)).Warnings);
    }

    [Fact]
    public void Read_RunsOfOnlyLead0_AreSaidToBeAnalyses()
    {
        var rows = Enumerable.Range(10, 8).Select(hour => $"north,2026-03-14T{hour}:00Z,0,8,200\n");

        AssertOnly("only the lead 0", made.Read("nwp/run.csv", Runs + string.Concat(rows)).Warnings);
    }

    [Theory]
    [InlineData(1_200_000, 1000)]
    [InlineData(0, 24)]
    public void Read_CounterGivenAsEnergy_IsNamed(double first, int restartsAfter)
    {
        double[] readings = [.. Enumerable.Range(0, 72).Select(hour => first + (18 * (1 + (hour % restartsAfter))))];

        Assert.Contains("counter", made.Refusal("time,north (MWh)\n" + Made.Rows("2026-03-14 01:00", 60, readings)));
    }

    [Fact]
    public void Read_CounterThatStaysBelowCapacity_IsWarnedOf()
    {
        var rows = Made.Rows("2026-03-14 01:00", 60, [.. Enumerable.Range(5000, 72)]);

        AssertOnly("counter", made.Read("power/a.csv", "time,north (kWh)\n" + rows).Warnings);
    }

    [Theory]
    [InlineData(24, "at 00:00 UTC, on 3 of 3 days")]
    [InlineData(25, null)]
    public void Read_ZeroAtOneTimeOfEachDay_IsWarnedOf(int hoursApart, string? cause)
    {
        double[] readings = [.. Enumerable.Range(1, 80).Select(hour => hour % hoursApart == 0 ? 0 : 8 + (hour % 7))];

        AssertOnly(cause, made.Read("power/a.csv", "time,north\n" + Made.Rows("2026-03-14 01:00", 60, readings)).Warnings);
    }

    [Theory]
    [InlineData("41.9,-95.1", null)]
    [InlineData("46,-101", null)]
    [InlineData("-85,42", "latitude and longitude look swapped")]
    [InlineData("41.9,95.1", "longitude looks to have lost")]
    [InlineData("-41.9,-95.1", "latitude looks to have lost")]
    [InlineData("0,0", "Check its position")]
    public void FindWarnings_FarmFarFromTheOthers_NamesTheLikelySlip(string position, string? cause)
    {
        var farms = $"farm,capacity_mw,latitude,longitude\nstray,1,{position}\na,1,42,-94\nb,1,43,-95\nc,1,41,-96\n";

        AssertOnly(cause, FarmPositions.FindWarnings(new Made(farms: farms).Definition.Farms));
    }

    [Theory]
    [InlineData(0, 1, 0.04, null)]
    [InlineData(1, 1, 0.04, "shifted 1 hour later")]
    [InlineData(-5, 1, 0.04, "shifted 5 hours earlier")]
    [InlineData(0, 1.94, 0.04, "likely in knots or mph")]
    [InlineData(0, 1 / 3.6, 0.04, "said to be in km/h")]
    [InlineData(0, 1, 0, "error grows with its lead")]
    public void Check_PowerBesideWind_NamesWhatDoesNotFit(int stampsEarlyBy, double scale, double errorPerHour, string? cause)
    {
        var random = new Random(2);
        var runs = new StringBuilder(Runs);

        foreach (var (day, lead) in from day in Enumerable.Range(0, Days) from lead in Enumerable.Range(0, 49) select (day, lead))
        {
            var error = (0.3 + (errorPerHour * lead)) * ((2 * random.NextDouble()) - 1);
            runs.Append($"a,{Start.AddDays(day):s},{lead},{scale * Math.Abs(Wind[(24 * day) + lead] + error):0.00},200\n");
        }

        var power = Enumerable.Range(1, 24 * Days).Select(hour => (Wind[hour - 1] + Wind[hour]) / 2)
            .Select(speed => Math.Round((0.5 * random.NextDouble()) + (9 / (1 + Math.Exp(0.7 * (8.5 - speed)))), 3));
        using var folder = new ScratchFolder()
            .Write("farms.csv", "farm,capacity_mw\na,10\n")
            .Write("nwp/runs.csv", runs.ToString())
            .Write("power/a.csv", "time,a\n" + Made.Rows($"{Start.AddHours(1 - stampsEarlyBy):s}", 60, [.. power]));

        AssertOnly(cause, CheckResult.FromFolder(RegionFolder.Read(folder[""])).Warnings);
    }

    [SkippableTheory]
    [InlineData("gefcom2014")]
    [InlineData("gadeoksan")]
    [InlineData("longyuan")]
    [InlineData("ontario")]
    public void Check_RealRegion_IsPlausible(string name)
    {
        var content = RegionFolder.Read(SharedFolder.Require($"data/{name}"));

        Assert.Empty(FitWarnings.Find(content));
        Assert.Empty(FarmPositions.FindWarnings(content.Region.Definition.Farms));
        Assert.Empty(content.Files.SelectMany(file => file.Warnings));
    }

    /// <summary>Hourly speeds that wander around 8 m/s.</summary>
    private static double[] MakeWind()
    {
        var random = new Random(1);
        var speeds = new double[(24 * Days) + 49];

        for (var hour = 0; hour < speeds.Length; hour++)
        {
            speeds[hour] = hour == 0 ? 8 : Math.Abs(8 + (0.93 * (speeds[hour - 1] - 8)) + (4 * (random.NextDouble() - 0.5)));
        }

        return speeds;
    }

    private static void AssertOnly(string? cause, IReadOnlyList<string> warnings)
    {
        if (cause is null)
        {
            Assert.Empty(warnings);
        }
        else
        {
            Assert.Contains(cause, Assert.Single(warnings));
        }
    }
}
