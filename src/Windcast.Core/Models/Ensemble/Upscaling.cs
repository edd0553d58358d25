using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>A reference's place among the ensemble's series.</summary>
internal readonly record struct Member(int Series, string FarmId);

/// <summary>Blends the direct forecast of the total or a sub-region with the sum of its references' forecasts.</summary>
/// <param name="Weight">Of the sum, from 0 to 1.</param>
internal sealed record Upscaling(int Series, Member[] Members, double Weight)
{
    private const double UsualWeight = 0.6;

    /// <summary>
    /// Where the references make up the whole series, their sum is the better forecast. So the weight starts from their share of
    /// its capacity, and moves half way to the weight that is best out of fold.
    /// </summary>
    public static Upscaling Fit(
        int series,
        Member[] members,
        double metered,
        IReadOnlyList<FirstStageForecast> forecasts,
        HourlySeries outcomes,
        RegionDefinition definition)
    {
        var prior = new Upscaling(series, members, UsualWeight * metered * metered);
        double products = 0, squares = 0;

        foreach (var forecast in forecasts)
        {
            foreach (var (index, sum) in prior.Sum(forecast, definition).Index())
            {
                var direct = forecast.Shares[series][index];

                if ((outcomes[forecast.From + index] - direct) * (sum - direct) is var product and not double.NaN)
                {
                    products += product;
                    squares += (sum - direct) * (sum - direct);
                }
            }
        }

        return squares == 0
            ? prior
            : prior with { Weight = double.Lerp(prior.Weight, Math.Clamp(products / squares, 0, 1), 0.5) };
    }

    /// <summary>Replaces the series' direct forecast with the blend.</summary>
    public void Apply(FirstStageForecast forecast, RegionDefinition definition)
    {
        foreach (var (index, sum) in Sum(forecast, definition).Index().Where(hour => !double.IsNaN(hour.Item)))
        {
            forecast.Shares[Series][index] = (float)double.Lerp(forecast.Shares[Series][index], sum, Weight);
        }
    }

    private IEnumerable<double> Sum(FirstStageForecast forecast, RegionDefinition definition)
    {
        var means = new WeightedMean[forecast.Shares[Series].Length];

        foreach (var member in Members)
        {
            var farm = definition.FindFarm(member.FarmId);

            for (var index = 0; farm is not null && index < means.Length; index++)
            {
                means[index].Add(forecast.Shares[member.Series][index], farm.CapacityAt(forecast.From + index));
            }
        }

        return means.Select(mean => mean.Value);
    }
}
