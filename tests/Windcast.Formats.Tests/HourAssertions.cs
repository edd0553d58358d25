using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Tests;

internal static class HourAssertions
{
    /// <summary>The series is exactly these hours, from the stamp <paramref name="first"/>.</summary>
    public static void Has(this Region region, string series, string first, params double[] expected)
    {
        var power = region.Power[series].PowerMw;

        Assert.Equal(expected, power.Values.ToArray());
        Assert.Equal(Hour.Parse(first), power.Period.From);
    }
}
