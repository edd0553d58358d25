using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The terms of the second stage's regression. Each is 0 where its measurements are missing.</summary>
internal enum Term
{
    LastError,
    ErrorBefore,
    PullToLastShare,
    ScaledLastError,
    RecentError,
    DaysError,
    WeeksError,
    TimeOfDayError,
    LastErrorAround,
    ErrorBeforeAround,
    HoursBefore,
    HoursAfter,
    LastReadingExcess,
    LastReadingExcessAround,
}

/// <summary>All that the second stage knows of one series at one origin.</summary>
/// <param name="Around">The joint features of the online references.</param>
/// <param name="Due">The series' newest stamp that should have arrived.</param>
internal sealed record CorrectionCase(
    Hour Origin,
    FirstStageForecast FirstStage,
    int Series,
    ResidualFeatures Own,
    ResidualFeatures Around,
    Residuals Residuals,
    Hour Due)
{
    public const int Terms = (int)Term.LastReadingExcessAround + 1;

    /// <summary>Further ahead than this, in hours, only the last measurement's error matters, not its level.</summary>
    private const int PullHours = 6;

    /// <summary>Writes each <see cref="Term"/>, and returns the first stage's share: NaN if it has none.</summary>
    public double Describe(int ahead, Span<double> terms)
    {
        var hour = Origin + ahead;
        var share = FirstStage.At(Series, hour);

        // An error in the wind moves the power most on the steep middle of its curve.
        var steepness = 2 * Math.Sqrt((share + 0.02) * (1.02 - share));
        double Near(int offset) => FirstStage.At(Series, hour + offset) is var near and not double.NaN ? near - share : 0;

        terms[(int)Term.LastError] = Own.Error;
        terms[(int)Term.ErrorBefore] = Own.ErrorBefore;
        terms[(int)Term.PullToLastShare] = double.IsNaN(Own.Share) || ahead > PullHours ? 0 : Own.Share - share;
        terms[(int)Term.ScaledLastError] = Own.Error * steepness;
        terms[(int)Term.RecentError] = Own.Recent * steepness;
        terms[(int)Term.DaysError] = Own.Days * share;
        terms[(int)Term.WeeksError] = Own.Weeks * share;
        terms[(int)Term.TimeOfDayError] = Residuals.AtTimeOfDay(hour, Due) * steepness;
        terms[(int)Term.LastErrorAround] = Around.Error * steepness;
        terms[(int)Term.ErrorBeforeAround] = Around.ErrorBefore * steepness;
        terms[(int)Term.HoursBefore] = Near(-1) + Near(-2);
        terms[(int)Term.HoursAfter] = Near(1) + Near(2);
        terms[(int)Term.LastReadingExcess] = Own.LastReadingExcess;
        terms[(int)Term.LastReadingExcessAround] = Around.LastReadingExcess;

        return share;
    }
}
