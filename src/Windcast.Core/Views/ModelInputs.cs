using Windcast.Core.Regions;

namespace Windcast.Core.Views;

/// <summary>What a model may look at.</summary>
/// <param name="References">The farms whose power and weather runs it sees.</param>
/// <param name="UseOnline">False treats every farm as not online, so that all power arrives as late as the total.</param>
internal sealed record ModelInputs(IReadOnlyList<string> References, bool UseOnline = true)
{
    /// <summary>Whether the model also sees the weather runs of the farms that are not references.</summary>
    public WeatherScope Weather { get; init; }

    /// <summary>
    /// True in a study of having fewer meters. Otherwise the other farms' readings still count in the nowcast and are watched
    /// for stops, although the model does not see them.
    /// </summary>
    public bool OnlyReferencesAreMetered { get; init; }

    /// <summary>With no <paramref name="references"/>, those in region.json, or else all farms.</summary>
    /// <exception cref="UsageException">A farm is unknown.</exception>
    public static ModelInputs For(
        RegionDefinition definition, IReadOnlyList<string>? references = null, bool useOnline = true, WeatherScope? weather =
            null)
    {
        var farms = (references ?? definition.Settings.Reference) is { Count: > 0 } ids
            ? definition.FarmsNamed(ids)
            : definition.Farms;

        return new ModelInputs([.. farms.Select(farm => farm.Id)], useOnline)
        {
            Weather = weather ?? definition.Settings.Weather,
            OnlyReferencesAreMetered = references is { Count: > 0 },
        };
    }
}
