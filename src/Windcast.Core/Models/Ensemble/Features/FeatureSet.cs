using Windcast.Core.Models.Ensemble.Learners;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble.Features;

/// <summary>What the learners see of an hour: a series' own wind in detail, each group's wind in brief, and the clock.</summary>
/// <param name="HasSeason">Only a long history can tell the season's effect from that of a spell of weather.</param>
internal sealed record FeatureSet(Site[] Sites, bool HasSeason)
{
    /// <summary>Runs are used up to this many hours past the horizon, which lasts through three days without a new one.</summary>
    public const int SpareLeads = 72;

    public const int UsualMaxLead = 48 + SpareLeads;

    // Networks learn under noise and weight decay, so the larger a column is, the more they will rely on it.
    private const float OwnWeight = 0.6f;
    private const float GroupWeight = 0.4f;
    private const float DayWeight = 1.5f;
    private const float SeasonWeight = 0.5f;

    private const double HoursPerYear = 8766;

    private readonly bool hasTwoHeights = Sites.Any(site => site.Other != site.Hub);

    /// <summary>The last lead of a run that is used, in hours.</summary>
    public int MaxLead { get; init; } = UsualMaxLead;

    /// <summary>The columns that every series shares, with a row for each of the field's hours.</summary>
    public FeatureMatrix Shared(WindField field)
    {
        var groups =
            Sites.Index().GroupBy(site => site.Item.Group, site => site.Index).Select(group => field.Track([.. group])).ToList();

        return FeatureRow.Tabulate(field.Hours.Length, (row, index) =>
        {
            AddClock(row, field.Hours.From + index, field.Run);
            groups.ForEach(group => AddBrief(row, group, index + WindField.Margin));
        });
    }

    /// <summary>All the columns for a series that lies at <paramref name="ownSites"/>.</summary>
    public FeatureMatrix For(int[] ownSites, WindField field, FeatureMatrix shared)
    {
        var track = field.Track(ownSites);

        return FeatureRow.Tabulate(shared.Rows, (row, index) =>
        {
            row.Weight = OwnWeight;
            AddSpeeds(row, track, index + WindField.Margin);
            AddPowers(row, track, index + WindField.Margin);
            AddDirections(row, track, index + WindField.Margin);
            row.Append(shared[index]);
        });
    }

    private static float Mean(ReadOnlySpan<float> values, int centre, int reach = 1)
    {
        var sum = 0f;

        foreach (var value in values.Slice(centre - reach, (2 * reach) + 1))
        {
            sum += value;
        }

        return sum / ((2 * reach) + 1);
    }

    private static void AddPowers(FeatureRow row, WindTrack track, int hour)
    {
        foreach (var offset in (ReadOnlySpan<int>)[-3, -1, 0, 1, 3])
        {
            row.AddShare(track.Power[hour + offset]);
        }

        row.AddShare(Mean(track.Power, hour, 3));
    }

    /// <summary>The direction's second harmonic is for wakes, which are the same from either end of a row of turbines.</summary>
    private static void AddDirections(FeatureRow row, WindTrack track, int hour)
    {
        var (east, north) = (track.Eastward[hour], track.Northward[hour]);
        var length = MathF.Sqrt((east * east) + (north * north)) + 0.05f;

        row.Add(east / length);
        row.Add(north / length);
        row.Add(2 * east * north / (length * length));
        row.Add(((east * east) - (north * north)) / (length * length));

        foreach (var offset in (ReadOnlySpan<int>)[-4, 0, 4])
        {
            row.Add(Mean(track.Eastward, hour + offset));
            row.Add(Mean(track.Northward, hour + offset));
        }
    }

    private void AddSpeeds(FeatureRow row, WindTrack track, int hour)
    {
        for (var offset = -4; offset <= 4; offset++)
        {
            row.AddSpeed(track.Speed[hour + offset]);
        }

        var (earlier, earliest) = (Mean(track.Earlier, hour), Mean(track.Earliest, hour));

        row.AddSpeed(Mean(track.Speed, hour, 2));
        row.AddSpeed(Mean(track.Speed, hour - 8, 3));
        row.AddSpeed(Mean(track.Speed, hour + 8, 3));
        row.AddSpeed(earlier);
        row.AddSpeed(earliest);
        row.AddSpeed((0.5f * Mean(track.Speed, hour)) + (0.3f * earlier) + (0.2f * earliest));

        if (hasTwoHeights)
        {
            row.AddSpeed(track.OtherHeight[hour]);
            row.AddShear(track.OtherHeight[hour] - track.Speed[hour]);
            row.AddShear(Mean(track.OtherHeight, hour, 3) - Mean(track.Speed, hour, 3));
        }
    }

    private void AddClock(FeatureRow row, Hour hour, Hour run)
    {
        row.Weight = 1;
        row.Add(((float)(hour - run) / ((MaxLead - SpareLeads) / 2)) - 1);
        row.AddCycle((double)hour.OfDay / Hour.PerDay, DayWeight);
        row.AddCycle(2.0 * hour.OfDay / Hour.PerDay, DayWeight / 2);

        if (HasSeason)
        {
            row.AddCycle(hour.Index / HoursPerYear, SeasonWeight);
        }
    }

    private void AddBrief(FeatureRow row, WindTrack track, int hour)
    {
        row.Weight = GroupWeight;
        row.AddSpeed(Mean(track.Speed, hour));
        row.AddShare(Mean(track.Power, hour));
        row.Add(Mean(track.Eastward, hour));
        row.Add(Mean(track.Northward, hour));

        if (hasTwoHeights)
        {
            row.AddShear(track.OtherHeight[hour] - track.Speed[hour]);
        }
    }
}
