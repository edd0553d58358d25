using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Availability;

/// <summary>Judges every metered farm, hour by hour, against its wind and its neighbours.</summary>
internal sealed class FleetTracker
{
    private readonly Member[] members;
    private readonly Period hours;

    /// <param name="delayOf">A farm is judged only by neighbours whose readings arrive no later than its own.</param>
    public FleetTracker(IReadOnlyList<FarmReadings> farms, FleetProfile fleet, Func<Farm, int> delayOf, bool trustsReadings)
    {
        var profiles = fleet.Farms.ToDictionary(profile => profile.FarmId, Farm.IdComparer);

        Member Watch(FarmReadings readings)
        {
            var profile = profiles.GetValueOrDefault(readings.Farm.Id) ?? FarmProfile.Assumed(readings.Farm.Id);

            // A farm that has never produced cannot be said to have stopped.
            return new Member(readings, profile, new FarmFilter(fleet, trustsReadings || profile.MeanShare <= Reading.Noise));
        }

        members = [.. farms.Select(Watch)];
        hours = farms.Count > 0 ? farms[0].Hours : default;

        var byId = members.ToDictionary(member => member.Readings.Farm.Id, Farm.IdComparer);

        foreach (var member in members)
        {
            member.Neighbours.AddRange(
                from neighbour in member.Track.Profile.Neighbours
                let other = byId.GetValueOrDefault(neighbour.FarmId)
                where other is not null && delayOf(other.Readings.Farm) <= delayOf(member.Readings.Farm)
                select (other, neighbour.Weight));
        }
    }

    public FarmTrack[] Run()
    {
        foreach (var hour in hours.Hours())
        {
            foreach (var member in members)
            {
                member.Prepare(hour);
            }

            foreach (var member in members)
            {
                member.Judge(hour);
            }
        }

        return Array.ConvertAll(members, member => member.Track);
    }

    private sealed class Member(FarmReadings readings, FarmProfile profile, FarmFilter filter)
    {
        private readonly HourlySeries[] baselines = readings.Baselines(profile);
        private Reading reading;

        /// <summary>The potential in this hour and the one before, if the farm runs as announced. NaN where unknown.</summary>
        private double angle = double.NaN, angleBefore = double.NaN;

        /// <summary>How far this hour's reading can vouch for the wind at other farms.</summary>
        private double credibility;

        public FarmReadings Readings => readings;

        public FarmTrack Track { get; } = new(readings.Farm, profile, readings.Hours);

        public List<(Member Member, double Weight)> Neighbours { get; } = [];

        /// <summary>A farm that gives nothing vouches for nobody, or farms that stop together would excuse each other.</summary>
        public void Prepare(Hour hour)
        {
            reading = readings.CheckedForRepeats(hour, profile.RepeatRate);
            angleBefore = angle;
            angle = reading is { Kind: ReadingKind.Usable, Announced: > 0.5 }
                ? ArcsineTransform.ToAngle(reading.Share / reading.Announced)
                : double.NaN;
            credibility = reading.Share > Reading.Noise ? filter.RunningProbability : 0;
        }

        public void Judge(Hour hour)
        {
            var kind = 0;

            while (kind < (int)Baseline.Mean && double.IsNaN(baselines[kind][hour] + baselines[kind][hour - 1]))
            {
                kind++;
            }

            var baseline = baselines[kind][hour];
            var before = hour > readings.Hours.From ? baselines[kind][hour - 1] : baseline;

            filter.Advance(reading, profile.Steps[kind].Predict(baseline, before, AskNeighbours(kind, hour)), baseline);
            Track.Add(hour, reading, filter);
        }

        private NeighbourDeviation AskNeighbours(int kind, Hour hour)
        {
            double now = 0, before = 0, weights = 0;

            foreach (var (other, weight) in Neighbours)
            {
                var deviation = other.angle - other.baselines[kind][hour];
                var deviationBefore = other.angleBefore - other.baselines[kind][hour - 1];

                if (!double.IsNaN(deviation + deviationBefore))
                {
                    now += weight * other.credibility * deviation;
                    before += weight * other.credibility * deviationBefore;
                    weights += weight * other.credibility;
                }
            }

            return weights > 0 ? new NeighbourDeviation(now / weights, before / weights, Math.Min(1, weights)) : default;
        }
    }
}
