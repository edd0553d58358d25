using Windcast.Core.Regions;
using Windcast.Formats.History;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

internal static class SelectionHistory
{
    /// <summary>
    /// The history with the notices that were known when the selection was asked for, and with the model and the weather that the
    /// region is forecast with as its settings.
    /// </summary>
    public static Region ForSelection(this Region loaded, StoredRegion stored, StoredSelection selection)
    {
        var settings = loaded.Definition.Settings with { Model = stored.Model, Weather = stored.Weather };

        return loaded.With(new RegionDefinition(loaded.Definition.Name, settings, loaded.Definition.Farms))
            .WithNoticesKnownAt(loaded.MeasuredPeriod.To - 1, selection.CreatedAt);
    }
}
