using System.Text.Json;
using Windcast.Core.Regions;
using Windcast.Core.Selection;

namespace Windcast.Core.Tests.Selection;

public sealed class SelectionOptionsTests
{
    private static readonly RegionDefinition Sixty =
        new("r", new(), [.. Enumerable.Range(1, 60).Select(farm => new Farm($"f{farm}", 1))]);

    [Theory]
    [InlineData("""{"method":"exhaustive"}""", "1,152,921,504,606,846,975 subsets")]
    [InlineData("""{"method":"exhaustive","maxFarms":10}""", "Use wrapper, or max-farms 8 or less")]
    [InlineData("""{"method":"kmeans-geo"}""", "farm 'f1' has none")]
    [InlineData("""{"candidates":["f1","nowhere"]}""", "Unknown farm 'nowhere'")]
    [InlineData("""{"exclude":["nowhere"]}""", "Unknown farm 'nowhere'")]
    [InlineData("""{"require":[null]}""", "blank id")]
    [InlineData("""{"candidates":[]}""", "candidates is empty")]
    [InlineData("""{"require":["f1"],"exclude":["F1"]}""", "both required and excluded")]
    [InlineData("""{"candidates":["f1"],"exclude":["f1"]}""", "No candidate is left")]
    [InlineData("""{"require":["f1","f2"],"maxFarms":1}""", "2 farms are required")]
    [InlineData("""{"beam":0}""", "beam must be")]
    [InlineData("""{"maxFarms":0}""", "max-farms must be")]
    [InlineData("""{"tolerance":null}""", "tolerance is")]
    [InlineData("""{"beta":-1}""", "beta must be")]
    [InlineData("""{"horizon":0}""", "horizon must be")]
    [InlineData("""{"horizon":6,"target":"nowcast"}""", "no horizon")]
    [InlineData("""{"validateFrom":"2025-03-01","testFrom":"2025-03-01"}""", "validation period is empty")]
    [InlineData("""{"testFrom":"2025-03-01","testTo":"2025-02-01"}""", "test-to")]
    public void Check_BadRequest_SaysWhy(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<UsageException>(() => Parse(json).Check(Sixty)).Message);

    [Fact]
    public void CandidatesIn_AllThreeLists_PutsRequiredFirstAndTheRestInFarmOrder()
    {
        var options = Parse("""{"method":"exhaustive","candidates":["f9","F2","f4"],"require":["f30"],"exclude":["f4"]}""");
        options.Check(Sixty);

        Assert.Equal(["f30", "f2", "f9"], options.CandidatesIn(Sixty).Select(farm => farm.Id));
    }

    [Fact]
    public void Deserialize_MisspeltOption_IsRefused() => Assert.Throws<JsonException>(() => Parse("""{"maxFarm":3}"""));

    private static SelectionOptions Parse(string json) => JsonSerializer.Deserialize<SelectionOptions>(json, JsonFormat.Shown)!;
}
