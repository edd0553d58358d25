namespace Windcast.Formats.Feeds;

/// <summary>A weather model in Open-Meteo's Single Runs API.</summary>
/// <param name="DelayHours">From a run's time until it is served, rounded up.</param>
/// <param name="Heights">In metres. Only those that the model computes, since Open-Meteo scales others from them.</param>
/// <param name="ReachHours">The longest lead that the 00 and 12 UTC runs have.</param>
internal sealed record OpenMeteoModel(string Name, int DelayHours, int[] Heights, int ReachHours, double CellKm)
{
    public const string DefaultName = "ecmwf_ifs";

    public static IReadOnlyList<OpenMeteoModel> Known { get; } =
    [
        new(DefaultName, 7, [10, 100], 240, 9),
        new("ecmwf_ifs025", 8, [10, 100], 240, 25),
        new("ecmwf_aifs025_single", 6, [10, 100], 240, 25),
        new("ncep_gfs_global", 7, [10, 100], 240, 25),
        new("dwd_icon_global", 4, [10, 80, 120], 180, 11),
        new("dwd_icon_eu", 3, [10, 80, 120], 120, 7),
        new("dwd_icon_d2", 2, [10, 80, 120], 48, 2),
        new("meteofrance_arpege_europe", 5, [10, 100], 96, 11),
        new("meteofrance_arome_france", 5, [10, 100], 48, 2.5),
    ];

    /// <summary>A model that is not <see cref="Known"/> has no delay, so region.json must give one.</summary>
    public static OpenMeteoModel FromName(string name) =>
        Known.FirstOrDefault(model => model.Name == name) ?? new OpenMeteoModel(name, 0, [10, 100], 240, 9);
}
