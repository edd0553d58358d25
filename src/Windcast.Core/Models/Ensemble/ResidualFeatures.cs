using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>What the newest measurements say of the first stage's error at one origin. With none, every figure is 0.</summary>
/// <param name="Lateness">The hours by which the newest measurement is older than usual.</param>
/// <param name="Share">The newest measurement; NaN if there is none.</param>
/// <param name="Error">Its excess over the first stage.</param>
/// <param name="ErrorBefore">The same, an hour earlier.</param>
/// <param name="Recent">The mean error of the last hours.</param>
/// <param name="Days">The error of the last day and a half, as a share of its forecast energy.</param>
/// <param name="Weeks">The same for the last two weeks.</param>
internal readonly record struct ResidualFeatures(
    int Lateness,
    double Share,
    double Error,
    double ErrorBefore,
    double Recent,
    double Days,
    double Weeks)
{
    /// <summary>A measurement that is later than this, in hours, is passed over.</summary>
    private const int MaxLateness = 6;

    private const int RecentHours = 6;
    private const int DaysHours = 36;

    /// <summary>The share of an error that is left an hour later.</summary>
    private const double KeptPerHour = 0.8;

    /// <summary>Shares of a farm's capacity.</summary>
    private const double MaxFarmError = 0.4;
    private const double MaxFarmChange = 0.3;

    public static ResidualFeatures None { get; } = new(0, double.NaN, 0, 0, 0, 0, 0);

    /// <summary>How far the last reading lay above its hour's mean; 0 for hourly readings.</summary>
    public double LastReadingExcess { get; init; }

    public bool IsOnTime => Lateness == 0 && !double.IsNaN(Share);

    /// <param name="due">The newest stamp that should have arrived.</param>
    public static ResidualFeatures Compute(
        Residuals residuals, FirstStageForecast firstStage, int series, Hour due, double lastReadingExcess)
    {
        double ErrorAt(Hour hour) => residuals.At(hour, firstStage.At(series, hour));

        var averages = None with
        {
            LastReadingExcess = Math.Clamp(lastReadingExcess, -MaxFarmChange, MaxFarmChange),
            Recent = residuals.Over(RecentHours, due).Mean,
            Days = residuals.Over(DaysHours, due).Relative,
            Weeks = residuals.Over(Residuals.Memory, due).Relative,
        };

        for (var lateness = 0; lateness <= MaxLateness; lateness++)
        {
            if (ErrorAt(due - lateness) is var error and not double.NaN)
            {
                var before = ErrorAt(due - lateness - 1);

                return averages with
                {
                    Lateness = lateness,
                    Share = residuals.Measured[due - lateness],
                    Error = error,
                    ErrorBefore = double.IsNaN(before) ? error : before,
                };
            }
        }

        return averages;
    }

    /// <summary>
    /// The weighted mean over farms. A late farm's errors have faded, and a missing farm's count as 0. Each farm's error, and
    /// its change in the last hour, is bounded, so that no single reading can move a region far.
    /// </summary>
    public static ResidualFeatures Joint(IEnumerable<(ResidualFeatures Features, double Weight)> parts)
    {
        double weights = 0, error = 0, before = 0, recent = 0, days = 0, weeks = 0, excess = 0;

        foreach (var (part, weight) in parts)
        {
            var kept = weight * Math.Pow(KeptPerHour, part.Lateness);
            var last = Math.Clamp(part.Error, -MaxFarmError, MaxFarmError);

            weights += weight;
            error += kept * last;
            before += kept * (last - Math.Clamp(part.Error - part.ErrorBefore, -MaxFarmChange, MaxFarmChange));
            recent += weight * part.Recent;
            days += weight * part.Days;
            weeks += weight * part.Weeks;
            excess += weight * part.LastReadingExcess;
        }

        return weights == 0
            ? None
            : new(0, double.NaN, error / weights, before / weights, recent / weights, days / weights, weeks / weights)
            {
                LastReadingExcess = excess / weights,
            };
    }
}
