using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Formats.Drops;
using Windcast.Storage.Accounts;

namespace Windcast.Storage.Regions;

/// <summary>A region in the service, as it is defined now. It has no farms until farms.csv arrives.</summary>
internal sealed record StoredRegion(RegionRecord Record, RegionDefinition Definition)
{
    private static readonly TimeSpan TimeToRestore = TimeSpan.FromDays(14);

    public RegionId Id => Record.Id;

    public bool IsDeleted => Record.DeletedAt is not null;

    /// <summary>Null unless the region is deleted.</summary>
    public DateTimeOffset? RestorableUntil => Record.DeletedAt + TimeToRestore;

    public bool HasFarms => Record.Farms is not null;

    /// <summary>Names the way in which files are read now. History is kept under it, and read again when it changes.</summary>
    public string ReadingKey { get; } = DropReader.GetKey(Definition);

    /// <summary>Whether any file has had rows under <c>total</c>. How many there are decides whether it is metered.</summary>
    public bool HasReadTotal => Record.TotalReadUnder == ReadingKey;

    /// <summary>The model that production should run.</summary>
    public string Model => Record.ChosenModel(Definition.Settings.Model) ?? ModelCatalog.DefaultName;

    /// <summary>Whose weather runs production should see.</summary>
    public WeatherScope Weather => Record.ChosenWeather(Definition.Settings.Weather);

    /// <summary>How far ahead production should forecast.</summary>
    public int HorizonHours => Definition.Settings.HorizonHours ?? Forecast.DefaultHorizon;

    /// <summary>The farms that production should see, in farm order: all, unless some that farms.csv lists were chosen.</summary>
    public IReadOnlyList<string> References
    {
        get
        {
            var chosen = Definition.FarmsNamed((Record.ChosenReferences()?.Farms ?? []).Except(UnknownReferences));
            return [.. (chosen.Count > 0 ? chosen : Definition.Farms).Select(farm => farm.Id)];
        }
    }

    /// <summary>The chosen references that farms.csv does not list.</summary>
    public IReadOnlyList<string> UnknownReferences =>
        [.. (Record.ChosenReferences()?.Farms ?? []).Where(id => Definition.FindFarm(id.Trim()) is null)];

    /// <summary>Changes whenever the user chooses a model, references, weather or horizon, or corrects learned data.</summary>
    public string Choice => Keys.Digest(
        [
            Weather == WeatherScope.All ? $"{Model} with all weather" : Model,
            $"{Record.ChosenReferences()?.At.UtcTicks}{Record.CorrectedAt:O}",
            .. References,
            .. HorizonHours == Forecast.DefaultHorizon ? [] : new[] { $"{HorizonHours} hours ahead" },
        ]);
}
