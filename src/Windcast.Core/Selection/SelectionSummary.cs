using System.Globalization;
using Windcast.Core.Regions;

namespace Windcast.Core.Selection;

/// <summary>Says in plain sentences what a set of meters gives, and what it gives up.</summary>
internal sealed class SelectionSummary
{
    /// <summary>The test disagrees with a choice if another size has under this share of its error there.</summary>
    private const double DisagreementRatio = 0.98;

    private readonly SelectionResult result;
    private readonly BestSet set;
    private readonly bool isConfirmed;

    /// <param name="size">The size of one of the result's best sets.</param>
    public SelectionSummary(SelectionResult result, int size)
    {
        this.result = result;
        set = result.Best.Single(best => best.Size == size);
        isConfirmed = set.Confirmed is not null;
    }

    /// <summary>The set's error: by the production model if it was confirmed, and on the test period if there is one.</summary>
    public double Error => Pick(GetErrors(set));

    /// <summary>The same for all farms if the set was confirmed, and otherwise for the largest set that was scored.</summary>
    public double YardstickError => Pick(isConfirmed ? result.Confirmation!.AllFarms : GetErrors(result.Best[^1]));

    public int YardstickSize => isConfirmed ? result.Confirmation!.Farms : result.Best[^1].Size;

    /// <summary>Such as "These 4 meters give 5.71%; all 23 give 5.50%."</summary>
    public string Headline
    {
        get
        {
            var own = $"{(set.Size == 1 ? "This meter gives" : $"These {set.Size} meters give")} {Percent(Error)}";
            var isAll = isConfirmed || (YardstickSize == result.Candidates.Count && result.LeftOut.Count == 0
                && result.Options is { Candidates: null, Exclude: null or [] });

            return set.Size == YardstickSize
                ? $"{own}; {(isAll ? "there are no others" : "no larger set was scored")}."
                : $"{own}; {(isAll ? "all" : "the best")} {YardstickSize} give {Percent(YardstickError)}.";
        }
    }

    /// <summary>What the headline's figures are.</summary>
    public string Basis
    {
        get
        {
            var options = result.Options;
            var source = isConfirmed ? $"the '{result.Confirmation!.Model}' model" : "a linear fit";
            var horizon = isConfirmed ? result.Confirmation!.Horizon : options.Horizon;
            var hours = horizon is null ? "for the present"
                : !isConfirmed && options.Weather == WeatherScope.All ? $"from the present to {horizon} hours ahead"
                : $"up to {horizon} hours ahead";
            var weather = options.Weather == WeatherScope.All ? ", with every farm's weather" : "";
            var caveat = isConfirmed || horizon is null ? "" : " It is not confirmed with the model that will forecast.";

            return $"That is the {options.Metric.ToString().ToUpperInvariant()} of {source} in the " +
                $"{(HasTest ? "test" : "validation")} period, {hours}{weather}, in percent of capacity.{caveat}";
        }
    }

    /// <summary>Null unless the test clearly prefers a size that the validation period did not.</summary>
    public string? Disagreement
    {
        get
        {
            var own = GetErrors(set);
            var rival = result.Best
                .Where(best => !isConfirmed || best.Confirmed is not null)
                .Where(best => GetErrors(best).Validation * SelectionResult.MaxRatioToBest >= own.Validation)
                .Where(best => GetErrors(best).Test < DisagreementRatio * own.Test)
                .MinBy(best => GetErrors(best).Test);

            return rival is null
                ? null
                : $"The test disagrees with this choice: there, the best set of {rival.Size} gives " +
                    $"{Percent(GetErrors(rival).Test)}, against {Percent(own.Test)}.";
        }
    }

    /// <summary>Null for a result that was stored without the figure.</summary>
    public string? LostMeter
    {
        get
        {
            var error = isConfirmed ? set.Confirmed!.TestWithLostMeter
                : HasTest ? set.LostMeter?.Test
                : set.LostMeter?.Validation;

            if (error is not { } known || double.IsNaN(known) || set.LostMeter is not { } lost)
            {
                return null;
            }

            return isConfirmed
                ? $"If the meter of {lost.Farm} fails, the error is {Percent(known)}."
                : $"Fitted again without its most important farm, {lost.Farm}, the error is {Percent(known)}.";
        }
    }

    private bool HasTest => double.IsFinite(GetErrors(set).Test);

    public SetSummary ToSentences() => new(Headline, Basis, Disagreement, LostMeter);

    private static string Percent(double error) => $"{error.ToString("F2", CultureInfo.InvariantCulture)}%";

    private ConfirmedErrors GetErrors(BestSet best) =>
        isConfirmed ? best.Confirmed! : new ConfirmedErrors(best.Validation, best.Test, double.NaN);

    private double Pick(ConfirmedErrors errors) => HasTest ? errors.Test : errors.Validation;
}
