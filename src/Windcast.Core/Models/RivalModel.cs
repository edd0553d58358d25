using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Models;

/// <summary>A rival's forecast as it had been issued by the origin, so that it can be scored like a model.</summary>
internal sealed record RivalModel(string Rival) : IYardstick
{
    public ShareForecast Predict(RegionView view, int horizon)
    {
        double[] Shares(SeriesId series) =>
            [.. Enumerable.Range(1, horizon).Select(ahead => view.RivalShare(Rival, series, view.Origin + ahead, view.Origin))];

        var forecast = new ShareForecast(Shares(SeriesId.Total));

        foreach (var series in view.Definition.Subregions.Concat(view.References.Select(farm => farm.Series)))
        {
            if (Shares(series) is var shares && shares.Any(double.IsFinite))
            {
                forecast[series] = shares;
            }
        }

        return forecast;
    }

    internal sealed class Kind(string rival) : IModelKind
    {
        public string Name => Regions.Rival.ModelPrefix + rival;

        public string Rival => rival;

        public Type ModelType => typeof(RivalModel);

        public IForecastModel Train(TrainingTask task)
        {
            var region = task.View.Source;

            if (region.Rivals.FirstOrDefault(one => one.Name.Equals(rival, StringComparison.OrdinalIgnoreCase)) is not { } found)
            {
                var offer = region.Rivals.Count > 0 ? $" Its rivals are {string.Join(", ", task.View.Rivals)}." : "";
                throw new DataException($"the region has no forecasts in rivals/{rival}.{offer}");
            }

            var hasEveryFarm =
                region.Definition.UnmeteredMw == 0 && region.Definition.Farms.All(farm => found.Issues.ContainsKey(farm.Id));

            return hasEveryFarm || found.Issues.ContainsKey(SeriesId.Total.Name)
                ? new RivalModel(rival)
                : throw new DataException("it forecasts neither the total nor farms that make up the whole region.");
        }
    }
}
