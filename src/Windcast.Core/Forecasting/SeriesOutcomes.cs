using Windcast.Core.Models;
using Windcast.Core.Notices;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>
/// What past forecasts of one series' potential are judged against. Intervals must hold every measurement, so distrusted hours
/// and stops that came as a surprise count as errors. Announced outages do not, and neither do stops that were under way at the
/// origin: the forecast allows for both.
/// </summary>
internal sealed class SeriesOutcomes
{
    private static readonly Hour NoFlags = new(int.MinValue);

    private readonly Stages stages;
    private readonly SeriesId series;
    private readonly Lazy<HourlySeries> measured;
    private readonly IPowerHistory potential;

    /// <param name="stages">At the hour up to which outcomes are known.</param>
    public SeriesOutcomes(Stages stages, SeriesId series)
    {
        var view = stages.View;
        IPowerHistory power =
            stages.Fleet is { } fleet ? PotentialHistory.FromNotices(view.Source, fleet.History.Announced) : view.Source;

        this.stages = stages;
        this.series = series;
        Arrived = view.Past with { To = Delay() is { } delay ? view.Past.To - delay : view.Past.From };
        measured = new(() => HourlySeries.Generate(Arrived, hour => power.Share(series, hour, NoFlags)));
        potential = stages.Fleet?.History.Potential ?? view.Source;
    }

    /// <summary>The hours whose measurements are due. Empty for a farm whose meter is not in view.</summary>
    public Period Arrived { get; }

    /// <summary>None if the output does not forecast the series.</summary>
    public IEnumerable<ErrorSample> GetErrors(ModelOutput output) => output.For(series) is { } own
        ? ErrorSample.FromOutput(own, IsImpaired(output.Origin) ? PotentialAt : hour => measured.Value[hour])
        : [];

    private int? Delay()
    {
        var view = stages.View;

        return view.GetDelay(series)
            ?? (view.Definition.FindFarm(series.Name) is { } farm && stages.Fleet?.History.GetTrack(farm) is not null
                ? view.MeterDelay(farm)
                : null);
    }

    private double PotentialAt(Hour hour) => Arrived.Contains(hour) ? potential.Share(series, hour, Arrived.To - 1) : double.NaN;

    private bool IsImpaired(Hour origin) => stages.Fleet?.Rewind(origin) is { } then
        && stages.View.Definition.FarmsIn(series).Select(then.Assess).Append(then.AssessTotal())
            .Any(status => status?.Conclusion.Doubt > 0);
}
