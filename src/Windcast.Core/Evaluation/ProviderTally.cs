using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Evaluation;

/// <summary>Measures what each weather provider adds, by forecasting again without it, and with it alone.</summary>
internal sealed class ProviderTally(Region region)
{
    private readonly HourlySeries total = region.Measured(SeriesId.Total);
    private readonly Dictionary<string, (ErrorSums All, ErrorSums Without, ErrorSums Alone)> byProvider = [];

    /// <summary>Does nothing for a model that blends no providers.</summary>
    public void Add(Forecaster forecaster, IReadOnlyList<Hour> origins, CancellationToken cancellation)
    {
        if (forecaster.Model is not IBlendingModel blending || blending.ProviderNames().ToList() is not [_, _, ..] names)
        {
            return;
        }

        var replays = new Dictionary<string, ErrorSums>();

        ErrorSums With(IReadOnlyList<string> providers)
        {
            var key = string.Join('\n', providers);

            if (!replays.TryGetValue(key, out var errors))
            {
                var seen = region.OnlyProviders(providers);

                errors = InParallel.Map(origins, origin => ErrorsAt(forecaster, seen, origin), cancellation)
                    .Aggregate(default(ErrorSums), (sum, next) => sum + next);
                replays[key] = errors;
            }

            return errors;
        }

        foreach (var name in names)
        {
            var (all, without, alone) = byProvider.GetValueOrDefault(name);
            byProvider[name] = (all + With(names), without + With([.. names.Except([name])]), alone + With([name]));
        }
    }

    public IReadOnlyList<ProviderScores> Scores() =>
        [.. byProvider.Select(
            one => new ProviderScores(one.Key, one.Value.All.Nmae(), one.Value.Without.Nmae(), one.Value.Alone.Nmae()))];

    private ErrorSums ErrorsAt(Forecaster forecaster, Region seen, Hour origin)
    {
        var forecast = forecaster.Predict(RegionView.Nominal(seen, forecaster.Options.Inputs, origin), []).Total;

        return forecast.PowerMw.Select(
            (mw, index) => ErrorSums.FromPair(mw / forecast.CapacityMw[index], total[origin + index + 1]))
            .Aggregate((sum, next) => sum + next);
    }
}
