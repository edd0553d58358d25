using Windcast.Core.Time;
using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Finds wind that is possible value by value, but implausible as a whole. Each cause is told once a file.</summary>
internal static class WindWarnings
{
    /// <summary>Fewer equal values could be chance.</summary>
    private const int MinEqualValues = 3;

    /// <summary>In metres. Higher up, the mean speeds below are not extreme.</summary>
    private const int MaxHeight = 300;

    /// <summary>
    /// In m/s: a mean speed that the windiest farms do not reach over so many days. Speeds in km/h have a mean near 28.
    /// </summary>
    private static readonly (int Days, double Speed)[] MaxMeans = [(300, 13), (28, 17), (7, 20), (1, 23), (0, 40)];

    /// <param name="hasFixedUnit">Whether the format leaves no doubt of the unit, as GRIB does.</param>
    public static IEnumerable<string> Find(IReadOnlyList<Track> tracks, bool hasFixedUnit)
    {
        var byChannel = tracks.ToLookup(track => track.Channel);

        Track? FindPartner(Track track, Quantity quantity) =>
            byChannel[track.Channel with { Quantity = quantity }].FirstOrDefault(other => other.Upload == track.Upload);

        string? FindFirst(Func<Track, string?> rule) => tracks.Select(rule).FirstOrDefault(warning => warning is not null);

        string?[] warnings =
        [
            FindFirst(track => track.Channel.Quantity switch
            {
                Quantity.Direction => CheckCopied(track, FindPartner(track, Quantity.Speed), "direction", "speed"),
                Quantity.V when !hasFixedUnit => CheckCopied(track, FindPartner(track, Quantity.U), "v", "u"),
                _ => null,
            }),
            hasFixedUnit ? null : FindFirst(track => track.Channel.Quantity switch
            {
                Quantity.Speed or Quantity.MeasuredSpeed => CheckUnit(track, northward: null),
                Quantity.U when FindPartner(track, Quantity.V) is { } v && v.Samples.Length == track.Samples.Length =>
                    CheckUnit(track, v),
                _ => null,
            }),
            FindFirst(CheckLeads),
        ];

        return warnings.OfType<string>();
    }

    private static string? CheckCopied(Track track, Track? other, string name, string otherName)
    {
        var samples = track.Samples.Span;

        // A constant or a calm can equal another without being its copy.
        if (other is null || samples.Length < MinEqualValues || !samples.SequenceEqual(other.Samples.Span) || IsConstant(samples))
        {
            return null;
        }

        return $"the {name} of {Describe(track.Channel)} equals its {otherName} in every row. Was one column copied into both?";
    }

    private static bool IsConstant(ReadOnlySpan<Sample> samples)
    {
        foreach (var sample in samples)
        {
            if (sample.Value != samples[0].Value)
            {
                return false;
            }
        }

        return true;
    }

    /// <param name="northward">The v that goes with a track of u; null for a track of speeds.</param>
    private static string? CheckUnit(Track track, Track? northward)
    {
        var samples = track.Samples.Span;
        var partners = northward is null ? [] : northward.Samples.Span;
        double sum = 0;

        for (var index = 0; index < samples.Length; index++)
        {
            sum += partners.IsEmpty ? samples[index].Value : double.Hypot(samples[index].Value, partners[index].Value);
        }

        // Values count as at most six hours each, so that two storms a month apart are not taken for a month of storm.
        var reach = track.Channel.IsForecast() ? Math.Max(0, samples[^1].Span - samples[0].Span) : 0;
        var days = Math.Min(track.Period.Length + reach, 6 * samples.Length) / Hour.PerDay;
        var mean = sum / samples.Length;

        if (track.Channel.Height > MaxHeight || mean <= Array.Find(MaxMeans, limit => days >= limit.Days).Speed)
        {
            return null;
        }

        var likely = mean > 21 ? $"km/h, which would make it {mean / 3.6:0.#} m/s" : "knots or mph";

        return $"the wind of {Describe(track.Channel)} averages {mean:0.#} m/s, which only a storm does. It is likely in "
            + $"{likely}. If so, name its unit in its header or in a sources entry in region.json.";
    }

    /// <summary>Many runs that all stop at lead 0 are a series of analyses.</summary>
    private static string? CheckLeads(Track track)
    {
        var samples = track.Samples.Span;

        if (!track.Channel.IsForecast() || samples.Length <= 4)
        {
            return null;
        }

        foreach (var sample in samples)
        {
            if (sample.Span > 0)
            {
                return null;
            }
        }

        return $"all {samples.Length:N0} runs of {Describe(track.Channel)} in it have only the lead 0. Analyses and reanalyses "
            + $"are no forecasts, unless other files hold the later leads. {NotAForecast.Advice}";
    }

    private static string Describe(Channel channel) =>
        channel.Height == 0 ? CellText.Quote(channel.Series) : $"{CellText.Quote(channel.Series)} at {channel.Height} m";
}
