using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Drops;
using Windcast.Formats.Folders;
using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Checks;

/// <summary>Faults that show only when a region's power is set beside its weather, or its files beside each other.</summary>
internal static class FitWarnings
{
    /// <summary>No time zone is further from UTC.</summary>
    private const int MaxShiftHours = 14;

    private const int MinHours = 7 * Hour.PerDay;

    /// <summary>With more of the power's variance unexplained, the wind says too little to accuse anything.</summary>
    private const double MaxUnexplained = 0.6;

    public static IEnumerable<string> Find(FolderContent content) =>
        ProviderWarnings.ForEach(content.Region, FindMisfits).Concat(FindDailyZero(content));

    private static IEnumerable<string> FindMisfits(Region region) =>
        from fit in ListFits(region)
        from cause in Examine(fit)
        group fit.Name by cause into series
        select $"The power of {CellText.List(series)} {series.Key}";

    private static IEnumerable<WindFit> ListFits(Region region)
    {
        var forecast = region.Definition.Farms.Where(farm => region.GetRuns(farm).Length > 0).ToList();

        foreach (var farm in forecast.Where(farm => region.Power.ContainsKey(farm.Id)))
        {
            yield return new WindFit(region, farm.Series, [farm]);
        }

        if (region.MeteredTotal is not null && forecast.Count > 0)
        {
            yield return new WindFit(region, SeriesId.Total, forecast);
        }
    }

    private static IEnumerable<string> Examine(WindFit series)
    {
        // Power is the mean of an hour, which the mean of the speeds at its two ends usually fits best. Power that was
        // sampled on the hour is fitted better by the speed at the end.
        var fits = new[] { AverageEnds(series.NewestSpeeds), series.NewestSpeeds }
            .Select(speeds => FitAtEachShift(series, speeds))
            .MinBy(byShift => byShift.Values.Min(Score))!;
        var (bestShift, best) = fits.MinBy(fit => Score(fit.Value));

        if (best is not { Hours: >= MinHours, Unexplained: < MaxUnexplained })
        {
            return [];
        }

        string?[] causes = [CheckShift(bestShift, best, fits[0]), CheckUnit(best), CheckErrorGrowth(series)];
        return causes.OfType<string>();
    }

    private static double Score(CurveFit fit) => fit.Hours < MinHours ? double.PositiveInfinity : fit.Unexplained;

    private static double[] AverageEnds(double[] speeds) =>
        [.. speeds.Select((end, hour) => hour > 0 && speeds[hour - 1] >= 0 ? (speeds[hour - 1] + end) / 2 : end)];

    private static Dictionary<int, CurveFit> FitAtEachShift(WindFit series, double[] speeds) => Enumerable
        .Range(-MaxShiftHours, (2 * MaxShiftHours) + 1)
        .ToDictionary(shift => shift, shift => series.Fit(speeds, shift));

    /// <summary>Weather models are often an hour early or late by themselves, so a small gain is not reported.</summary>
    private static string? CheckShift(int shift, CurveFit best, CurveFit unshifted)
    {
        var minGain = 0.03 + (2 / Math.Sqrt(best.Hours));

        if (unshifted.Unexplained < (1 + minGain) * best.Unexplained || shift == 0)
        {
            return null;
        }

        var hours = Math.Abs(shift) == 1 ? "1 hour" : $"{Math.Abs(shift)} hours";
        var stamps = shift switch
        {
            1 => ", and whether its stamps are the start of each interval",
            -1 => ", and whether its stamps are the end of each interval",
            _ => "",
        };

        return $"fits the wind clearly better when it is shifted {hours} {(shift > 0 ? "later" : "earlier")}. "
            + $"Check the time zone of the power and of the weather{stamps} (timeZone and stamps in region.json).";
    }

    /// <summary>Farms reach half power at 6 to 11 m/s. Knots make that 1.9 times as much, mph 2.2 and km/h 3.6.</summary>
    private static string? CheckUnit(CurveFit fit) => fit.HalfPowerSpeed switch
    {
        > 21 => "reaches half of its range only above 21 m/s of forecast wind, where 8 is usual. The wind is likely in km/h: "
            + "name its unit in its header or in a sources entry in region.json.",
        > 14 => "reaches half of its range only above 14 m/s of forecast wind, where 8 is usual. The wind is likely in knots "
            + "or mph: name its unit in its header or in a sources entry in region.json.",
        < 3 => "reaches half of its range below 3 m/s of forecast wind, where 8 is usual. Is the wind in m/s, but said to be "
            + "in km/h?",
        _ => null,
    };

    /// <summary>Both forecasts are scored on the same hours, so that neither the season nor the time of day can decide.</summary>
    private static string? CheckErrorGrowth(WindFit series)
    {
        var newest = series.NewestSpeeds.Zip(series.OlderSpeeds, (speed, older) => double.IsNaN(older) ? double.NaN : speed);
        var (near, far) = (series.Fit([.. newest]), series.Fit(series.OlderSpeeds));
        var isSame = series.NewestSpeeds.Zip(series.OlderSpeeds).All(pair => !(Math.Abs(pair.First - pair.Second) > 0.05));
        var isAsGood = far.Hours >= 28 * Hour.PerDay && far.Unexplained < 1.02 * near.Unexplained;

        return isAsGood || (isSame && far.Hours >= Hour.PerDay)
            ? "is explained as well by runs that are a day or more older as by the newest. A real forecast's error grows with "
                + $"its lead, so the weather is likely a reanalysis, or spliced from many runs. {NotAForecast.Advice}"
            : null;
    }

    /// <summary>A feed of one file an hour or a day shows this only once its files are joined.</summary>
    private static IEnumerable<string> FindDailyZero(FolderContent content)
    {
        if (content.Files.SelectMany(file => file.Warnings).Any(text => text.Contains(PowerWarnings.DailyZeroCause)))
        {
            return [];
        }

        static Sample[] ToSamples(HourlySeries power) =>
            [.. power.Period.Hours().Select(hour => new Sample(hour.Index * Sample.MinutesPerHour, 0, power[hour]))
                .Where(sample => !double.IsNaN(sample.Value))];

        return content.Region.Power
            .Select(series => PowerWarnings.FindDailyZero(series.Key, ToSamples(series.Value.PowerMw)))
            .OfType<string>()
            .Take(1)
            .Select(warning => char.ToUpperInvariant(warning[0]) + warning[1..]);
    }
}
