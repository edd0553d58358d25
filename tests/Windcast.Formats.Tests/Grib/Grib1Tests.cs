using Windcast.Core.Time;
using Windcast.Formats.Spatial;
using static Windcast.Formats.Tests.Grib.GribReading;

namespace Windcast.Formats.Tests.Grib;

public sealed class Grib1Tests
{
    private static readonly MadeGrib1 U = new();

    private static Dictionary<string, MadeGrib1> Unsupported => new()
    {
        ["type 4 (Gaussian"] = U with { GridType = 4 },
        ["second-order"] = U with { PackingFlags = 0x40 },
        ["perturbed"] = U with { Labels = (1, 11, 3) },
        ["spread (MARS type 18)"] = U with { Labels = (1, 18, 0) },
        ["average or extreme"] = U with { Step = [1, 0, 24, 3] },
        ["only on pressure"] = U with { Parameter = 131, Level = (100, 850) },
        ["something else"] = U with { Centre = 7 },
    };

    public static TheoryData<string> Causes => [.. Unsupported.Keys];

    [Theory]
    [InlineData(128, 165, "U", 10)]
    [InlineData(128, 166, "V", 10)]
    [InlineData(128, 207, "Speed", 10)]
    [InlineData(228, 246, "U", 100)]
    [InlineData(228, 247, "V", 100)]
    [InlineData(228, 249, "Speed", 100)]
    public void Read_EcmwfParameter_GivesTheComponentAndTheHeight(int table, int parameter, string component, int height)
    {
        var field = Assert.Single(Read((U with { Table = table, Parameter = parameter }).Encode(), Inside).Fields);

        Assert.Equal(
            (Hour.Parse("2026-03-01T12:00Z"), 6, component, height),
            (field.RunTime, field.LeadHours, $"{field.Component}", field.Height));
        AssertClose([MadeField.Saddle(Inside.Latitude, Inside.Longitude)], field.Values);
    }

    [Fact]
    public void Read_WmoParameterWithALongStep_TakesItsHeightFromTheLevel()
    {
        var message = U with { Centre = 7, Table = 2, Parameter = 34, Level = (105, 80), Step = [1, 1, 44, 10] };

        var field = Assert.Single(Read(message.Encode(), Inside).Fields);

        Assert.Equal((WindComponent.V, 80, 300), (field.Component, field.Height, field.LeadHours));
    }

    [Fact]
    public void Read_BothEditionsWithPadding_FromAStreamThatCannotSeek()
    {
        byte[] file = [.. U.Encode(), 0, 0, .. (U with { Parameter = 167 }).Encode(), .. GribEncoder.Message(new MadeField())];

        Assert.Equal(2, Read(ForwardOnly(file), Inside).Fields.Count);
    }

    [Fact]
    public void Read_EnsembleMean_IsARunUnlessTheControlIsThere()
    {
        var mean = GribEncoder.Message(new MadeField { ProductTemplate = 2, Value = (_, _) => 3 });
        var control = GribEncoder.Message(new MadeField { ProductTemplate = 1, Value = (_, _) => 4 });

        Assert.Single(Read((U with { Labels = (1, 17, 0) }).Encode(), Inside).Fields);
        AssertClose([3], Assert.Single(Read(mean, Inside).Fields).Values);
        AssertClose([4], Assert.Single(Read([.. control, .. mean], Inside).Fields).Values);
        Assert.Contains("statistic", Refusal(GribEncoder.Message(new MadeField { ProductTemplate = 2, Statistic = 4 })));
    }

    [Fact]
    public void Read_Era5_IsSaidToBeNoForecast() =>
        Assert.Contains("reanalysis", Assert.Single(Read((U with { Labels = (23, 2, 0) }).Encode(), Inside).Warnings));

    [Theory]
    [MemberData(nameof(Causes))]
    public void Read_UnsupportedWind_NamesTheCause(string cause) => Assert.Contains(cause, Refusal(Unsupported[cause].Encode()));

    [Fact]
    public void Read_CutAnywhere_IsRefused()
    {
        var file = (U with { IsMasked = true }).Encode();

        Assert.All(Enumerable.Range(1, file.Length - 1), length => Assert.Contains("cut short", Refusal(file[..length])));
    }
}
