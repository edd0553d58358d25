using MathNet.Numerics.Distributions;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Simulation;

/// <summary>
/// Adds announced and unannounced outages, icing and curtailment to simulated power, at least one of each, and writes the
/// notices that an operator would publish.
/// </summary>
/// <param name="farms">The metered farms.</param>
/// <param name="powerMw">For each metered farm and then each unmetered one, a value an hour. It is changed in place.</param>
internal sealed class FaultInjector(Period period, IReadOnlyList<Farm> farms, IReadOnlyList<double[]> powerMw, Random random)
{
    private const int FarmHoursPerMaintenance = 1200;
    private const int FarmHoursPerTrip = 2400;
    private const int HoursPerCurtailment = 400;
    private const int HoursPerIcing = 365 * Hour.PerDay;

    private readonly List<Notice> notices = [];
    private int noticeCount;

    /// <summary>Returns every revision of every notice, in the order of publication.</summary>
    public IReadOnlyList<Notice> Inject()
    {
        Repeat(farms.Count * period.Length / FarmHoursPerMaintenance, AddMaintenance);
        Repeat(farms.Count * period.Length / FarmHoursPerTrip, AddTrip);
        Repeat(period.Length / HoursPerIcing, AddIcing);
        Repeat(period.Length / HoursPerCurtailment, AddCurtailment);

        return [.. notices.OrderBy(notice => notice.Published)];
    }

    private static void Repeat(int count, Action add)
    {
        for (var index = 0; index < Math.Max(1, count); index++)
        {
            add();
        }
    }

    private static int DaysFromMidwinter(Period hours)
    {
        var days = Math.Abs(hours.From.Time.DayOfYear - 15);
        return Math.Min(days, 365 - days);
    }

    /// <summary>It is announced days ahead. A quarter of them overrun, which a second revision tells.</summary>
    private void AddMaintenance()
    {
        var index = random.Next(farms.Count);
        var farm = farms[index];
        var hours = DrawHours(random.Next(8, 73));
        var availableMw = random.NextDouble() < 0.4 ? 0 : Math.Round(farm.PeakCapacityMw * Uniform(0.3, 0.7));
        var notice = CreateNotice(farm.Series, hours, availableMw, hoursAhead: random.Next(24, 169));

        if (notices.Exists(other => other.Series == notice.Series && other.From < notice.To && notice.From < other.To))
        {
            return;
        }

        if (random.NextDouble() < 0.25 && hours.Length >= 16)
        {
            var plannedEnd = notice.To.AddHours(-hours.Length / 2);
            notices.Add(notice with { To = plannedEnd });
            notice = notice with { Published = plannedEnd.AddHours(-3) };
        }

        notices.Add(notice);
        Scale(index, hours, availableMw / farm.PeakCapacityMw);
    }

    /// <summary>A whole farm stops, and nobody announces it.</summary>
    private void AddTrip() => Scale(random.Next(farms.Count), DrawHours(random.Next(4, 31)), 0);

    /// <summary>Most farms, metered or not, lose most of their power at about the same time. Nobody announces it.</summary>
    private void AddIcing()
    {
        var length = random.Next(36, 73);
        var spell = Enumerable.Range(0, 8).Select(_ => DrawHours(length)).MinBy(DaysFromMidwinter);

        for (var index = 0; index < powerMw.Count; index++)
        {
            if (index == 0 || random.NextDouble() < 0.8)
            {
                Scale(index, new Period(spell.From + random.Next(4), spell.To - random.Next(8)), Uniform(0, 0.3));
            }
        }
    }

    /// <summary>The grid operator caps a sub-region during a windy stretch, with half a day's notice or more.</summary>
    private void AddCurtailment()
    {
        var subregion = farms[random.Next(farms.Count)].Subregion!;
        var members = Enumerable.Range(0, farms.Count).Where(index => farms[index].Subregion == subregion).ToList();
        double SumMw(Hour hour) => members.Sum(index => powerMw[index][hour - period.From]);

        var length = random.Next(4, 13);
        var hours = Enumerable.Range(0, 6).Select(_ => DrawHours(length)).MaxBy(candidate => candidate.Hours().Sum(SumMw));
        var limitMw = Math.Round(hours.Hours().Average(SumMw) * Uniform(0.5, 0.7));
        var notice = CreateNotice(SeriesId.OfSubregion(subregion), hours, limitMw, hoursAhead: random.Next(12, 37));

        notices.Add(notice with { Kind = NoticeKind.Limit });

        foreach (var hour in hours.Hours().Where(hour => SumMw(hour) > limitMw))
        {
            var factor = limitMw / SumMw(hour);
            members.ForEach(index => powerMw[index][hour - period.From] *= factor);
        }
    }

    /// <param name="stamps">Each is the end of an hour, so the notice starts an hour before the first.</param>
    private Notice CreateNotice(SeriesId series, Period stamps, double availableMw, int hoursAhead) =>
        new(series, (stamps.From - 1).Time, (stamps.To - 1).Time, availableMw)
        {
            Id = $"N{++noticeCount:0000}",
            Published = (stamps.From - 1 - hoursAhead).Time,
        };

    /// <summary>A stretch of stamps somewhere in the period. It is cut short only if the period is shorter.</summary>
    private Period DrawHours(int length)
    {
        var start = period.From + random.Next(Math.Max(1, period.Length - length + 1));
        return new Period(start, start + length).Intersect(period);
    }

    private double Uniform(double min, double max) => ContinuousUniform.Sample(random, min, max);

    private void Scale(int farm, Period hours, double factor)
    {
        foreach (var hour in hours.Hours())
        {
            powerMw[farm][hour - period.From] *= factor;
        }
    }
}
