using Windcast.Core.Notices;
using Windcast.Core.Numerics;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Availability;

/// <summary>
/// The farms' past, set against the notices and judged for stops. A conclusion about an hour rests on no later reading, so
/// one history serves several origins.
/// </summary>
internal sealed class FleetHistory
{
    /// <summary>Farms times hours. A large region's farms are judged on the end of its history only.</summary>
    private const int MaxFarmHours = 1_500_000;

    private const int MinTrainingHours = 30 * Hour.PerDay;

    private readonly Dictionary<string, FarmTrack> tracks;

    private FleetHistory(
        Region region, Period hours, NoticeSchedule schedule, AnnouncedHistory announced, FleetProfile profile,
        FarmTrack[] tracks, FarmTrack? total)
    {
        this.tracks = tracks.ToDictionary(track => track.Farm.Id);
        Schedule = schedule;
        Announced = announced;
        Profile = profile;
        Total = total;
        Potential = new SettledHistory(new PotentialHistory(region, announced, GetPotential, IsTotalInDoubt), hours);
    }

    public NoticeSchedule Schedule { get; }

    public AnnouncedHistory Announced { get; }

    public FleetProfile Profile { get; }

    /// <summary>Null unless the total is metered. See <see cref="WholeRegion"/>.</summary>
    public FarmTrack? Total { get; }

    public IPowerHistory Potential { get; }

    /// <param name="noticeHours">The hours that are corrected for notices.</param>
    /// <param name="judgedHours">The hours that are also judged for stops.</param>
    public static FleetHistory Judge(RegionView view, FleetProfile profile, Period noticeHours, Period judgedHours)
    {
        var (schedule, announced) = ReadNotices(view, noticeHours);
        var (readings, total) = ReadMeters(view, announced, judgedHours);
        var tracks = new FleetTracker(readings, profile, view.MeterDelay, view.Source.IsRaw).Run();

        return new FleetHistory(
            view.Source, noticeHours, schedule, announced, profile, tracks, WholeRegion.Judge(total, profile, view));
    }

    /// <summary>Learns a profile from all that is in view, and judges that same past with it.</summary>
    public static FleetHistory Train(RegionView view)
    {
        var length = Math.Max(MinTrainingHours, MaxFarmHours / Math.Max(1, MeteredFarms(view).Count()));
        var hours = view.Past.Intersect(new Period(view.Origin - length, view.Origin + 1));
        var (schedule, announced) = ReadNotices(view, view.Past);
        var (readings, total) = ReadMeters(view, announced, hours);

        double PotentialAt(Farm farm, Hour hour) =>
            hour <= view.NewestStamp(farm) ? announced.PotentialShare(farm, hour, view.NewestStamp(farm)) : double.NaN;

        var profile = FleetProfile.Assumed with
        {
            Farms = FarmProfileTrainer.Train(readings, PotentialAt, view.MeterDelay),
            Total = WholeRegion.Learn(total, view, announced),
        };

        var tracks = new FleetTracker(readings, profile, view.MeterDelay, view.Source.IsRaw).Run();
        var totalTrack = WholeRegion.Judge(total, profile, view);
        var withSpells = profile.Farms is [] && totalTrack is not null ? [totalTrack] : tracks;

        return new FleetHistory(
            view.Source, view.Past, schedule, announced, SpellStatistics.Update(profile, withSpells, view), tracks, totalTrack);
    }

    /// <summary>Null for a farm whose meter is not in view.</summary>
    public FarmTrack? GetTrack(Farm farm) => tracks.GetValueOrDefault(farm.Id);

    private static IEnumerable<Farm> MeteredFarms(RegionView view) =>
        view.Inputs.OnlyReferencesAreMetered ? view.References : view.Definition.Farms;

    private static (NoticeSchedule Schedule, AnnouncedHistory Announced) ReadNotices(RegionView view, Period hours)
    {
        var schedule = new NoticeSchedule(view.Source, view.Origin.Time);
        var live = MeteredFarms(view).Where(farm => farm.Online && view.Inputs.UseOnline).Select(farm => farm.Id).ToHashSet();

        return (schedule, new AnnouncedHistory(view.Source, schedule, hours, farm => live.Contains(farm.Id)));
    }

    /// <summary>A farm that has no weather runs of its own is judged by the mean wind of those that have.</summary>
    private static (FarmReadings[] Farms, FarmReadings? Total) ReadMeters(
        RegionView view, AnnouncedHistory announced, Period hours)
    {
        var region = view.Source;
        var winds = InParallel
            .Map(
                MeteredFarms(view).Where(farm => region.Providers.Any(provider => provider.GetRuns(farm.Id).Length > 0)),
                farm => (farm.Id, Wind: HourlySeries.Generate(hours, hour => WindEvidence.FromRuns(region, farm, hour).Speed)))
            .ToDictionary();
        var meanWind = new Lazy<HourlySeries>(() => HourlySeries.Generate(
            hours, hour => winds.Values.Select(wind => wind[hour]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()));

        var farms = InParallel.Map(
            MeteredFarms(view).Where(farm => !region.GetPower(farm).PowerMw.Period.IsEmpty),
            farm => FarmReadings.FromMeter(region, farm, hours, announced, winds.GetValueOrDefault(farm.Id) ?? meanWind.Value));

        return (farms, WholeRegion.Read(region, announced, hours, meanWind));
    }

    private bool IsTotalInDoubt(Hour hour, Hour knownUntil) =>
        Total is { } total && total.Hours.Contains(hour) && total.PotentialAt(hour, knownUntil).IsEstimate;

    private FarmPotential GetPotential(Farm farm, Hour hour, Hour knownUntil)
    {
        if (GetTrack(farm) is not { } track || !track.Hours.Contains(hour))
        {
            return new FarmPotential(Announced.PotentialShare(farm, hour, knownUntil));
        }

        var potential = track.PotentialAt(hour, knownUntil);
        var isFlagged = !potential.IsEstimate && double.IsNaN(Announced.TrustedShare(farm, hour, knownUntil));

        return isFlagged ? new FarmPotential(double.NaN) : potential;
    }
}
