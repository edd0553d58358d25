using System.Globalization;
using System.Text;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Definitions;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Formats.Tests;

/// <summary>A small region, and ways to drop files into it.</summary>
internal sealed class Made(string settings = "{}", string farms = Made.TwoFarms)
{
    public const string TwoFarms = "farm,capacity_mw,latitude,longitude\nnorth,20,52.5,1.5\nsouth,30,50.5,-1.5\n";

    public RegionDefinition Definition { get; } = new(
        "made", SettingsReader.Read("region.json", Bytes(settings)), FarmsReader.Read("farms.csv", Bytes(farms)));

    public static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    /// <summary>With one <c>sources</c> entry for every file.</summary>
    public static Made WithSource(string members) => new($$"""{ "sources": [{ "files": "**", {{members}} }] }""");

    /// <summary>Rows of a time and a value, <paramref name="step"/> minutes apart.</summary>
    public static string Rows(string first, int step, params double[] values) => string.Concat(values.Select((value, index) =>
        $"{DateTime.Parse(first, CultureInfo.InvariantCulture).AddMinutes(step * index):yyyy-MM-dd HH:mm},{value}\n"));

    /// <summary>Everything that a region holds, as text that is equal only for equal regions.</summary>
    public static string Describe(Region region) => string.Join('\n', [
        .. region.Power.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair =>
            $"{pair.Key} {pair.Value.PowerMw.Period} {string.Join(' ', pair.Value.PowerMw.Values.ToArray())}"
            + $" {pair.Value.WindSpeed.Period} {string.Join(' ', pair.Value.WindSpeed.Values.ToArray())}"),
        .. region.Providers.Select(provider => $"{provider.Name} {provider.DelayHours}"),
        .. from rival in region.Rivals
           from series in rival.Issues
           from issue in series.Value
           select $"{rival.Name} {series.Key} {issue.Issued:O} {issue.PowerMw.Period} "
               + string.Join(' ', issue.PowerMw.Values.ToArray()),
        .. from provider in region.Providers
           from farm in provider.Runs.Keys.Order(StringComparer.Ordinal)
           from run in provider.Runs[farm]
           from level in run.Levels
           select $"{farm} {run.Time} {level.Height} {string.Join(' ', level.Speed)} {string.Join(' ', level.Direction)}",
    ]);

    public DropContent Read(string path, byte[] content, int minute = 0) =>
        DropReader.Read(
            new Upload(DateTimeOffset.UnixEpoch.AddMinutes(minute), path, ""), new MemoryStream(content), Definition);

    public DropContent Read(string path, string text, int minute = 0) => Read(path, Encoding.UTF8.GetBytes(text), minute);

    public Region Build(params IEnumerable<DropContent> drops) =>
        RegionAssembler.Build(Definition, drops.Select(drop => drop.Segment));

    /// <summary>From files that are uploaded one after another.</summary>
    public Region Power(params IEnumerable<string> files) =>
        Build(files.Select((text, index) => Read("power/file.csv", text, index)));

    public Region Weather(string text, string path = "nwp/file.csv") => Build(Read(path, text));

    public string Refusal(string text, string path = "power/file.csv") => Refusal(Encoding.UTF8.GetBytes(text), path);

    public string Refusal(byte[] content, string path) => Assert.Throws<DataException>(() => Read(path, content)).Message;
}
