using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Forms rivals' issues from what their uploads hold. For one issue and hour, the latest upload wins.</summary>
internal static class RivalAssembler
{
    /// <returns>By name. Farms that are no longer listed are left out.</returns>
    public static List<Rival> Assemble(RegionDefinition definition, IEnumerable<Track> tracks)
    {
        var rivals = new List<Rival>();

        foreach (var rival in tracks.GroupBy(track => track.Channel.Provider!, WeatherProvider.NameComparer))
        {
            var bySeries = rival.ToLookup(track => track.Channel.Series, Farm.IdComparer);
            var issues = definition.Farms.Select(farm => farm.Id).Append(SeriesId.Total.Name)
                .Where(bySeries.Contains)
                .ToDictionary(id => id, id => ToIssues(bySeries[id]));

            if (issues.Count > 0)
            {
                rivals.Add(new Rival(rival.Select(track => track.Channel.Provider).Min(StringComparer.Ordinal)!, issues));
            }
        }

        return [.. rivals.OrderBy(rival => rival.Name, WeatherProvider.NameComparer)];
    }

    private static RivalIssue[] ToIssues(IEnumerable<Track> tracks)
    {
        var byIssue = new SortedDictionary<int, double[]>();

        foreach (var track in tracks.OrderBy(track => track.Upload))
        {
            // Backwards, so that an issue's last lead comes first and its array grows once.
            for (var index = track.Samples.Length - 1; index >= 0; index--)
            {
                var (minute, lead, mw) = track.Samples.Span[index];
                var values = byIssue.GetValueOrDefault(minute, []);

                if (lead >= values.Length)
                {
                    values = [.. values, .. Enumerable.Repeat(double.NaN, lead + 1 - values.Length)];
                    byIssue[minute] = values;
                }

                values[lead] = mw;
            }
        }

        return [.. byIssue.Select(issue => ToIssue(issue.Key, issue.Value))];
    }

    private static RivalIssue ToIssue(int minute, double[] byLead)
    {
        var issued = DateTimeOffset.UnixEpoch.AddMinutes(minute);
        var first = Array.FindIndex(byLead, double.IsFinite);

        return new RivalIssue(issued, new HourlySeries(Hour.Floor(issued) + first, byLead[first..]));
    }
}
