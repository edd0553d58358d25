using Windcast.Core;
using Windcast.Formats.NetCdf.Files;

namespace Windcast.Formats.NetCdf;

/// <summary>The run and lead of each value of a variable, from any two of the run time, the valid time and the lead.</summary>
internal sealed class ForecastTimes
{
    /// <summary>wgrib2's mark for forecasts that share the run time in its attribute "reference_time".</summary>
    private const int Wgrib2SingleRun = 3;

    private readonly Coordinate? runs;
    private readonly Coordinate? validTimes;
    private readonly Coordinate? leads;
    private readonly double? onlyRun;

    /// <param name="findRunInName">In hours since 1970. It is called only if the file states no run time.</param>
    public ForecastTimes(NetCdfVariable data, CfCoordinates coordinates, Func<double> findRunInName)
    {
        var (run, valid, lead) = (coordinates.RunTime, coordinates.ValidTime, coordinates.Lead);

        // A time that stays the same along the axis of leads can only be the run's.
        if (run is null && valid is not null && lead is { Size: > 1 } && lead.Dimensions.Except(valid.Dimensions).Any())
        {
            (run, valid) = (valid, null);
        }

        if (run is null && valid is null && lead is null)
        {
            throw new DataException($"the variable '{data.Name}' has no time with a unit like 'hours since 2026-03-01 12:00'.");
        }

        Coordinate? Read(NetCdfVariable? time) => time is null ? null : new Coordinate(time, data, CfTime.Parse(time).ToHours);

        runs = Read(run);
        validTimes = Read(valid);
        leads = runs is not null && validTimes is not null ? null : Read(lead);

        if (run is null && (valid is null || lead is null))
        {
            onlyRun = FindWgrib2Run(valid) ?? findRunInName();
        }
    }

    /// <summary>The variable's axes along which the times vary.</summary>
    public IEnumerable<int> Axes => new[] { runs, validTimes, leads }.SelectMany(time => time?.Axes ?? []);

    /// <summary>The run in hours since 1970, and the lead in hours. NaN where the file gives none.</summary>
    public (double Run, double Lead) GetAt(long offset)
    {
        var valid = validTimes?.GetValueAt(offset);
        var lead = leads?.GetValueAt(offset);
        var run = runs?.GetValueAt(offset) ?? onlyRun ?? (valid - lead) ?? double.NaN;

        return (run, lead ?? (valid - run) ?? 0);
    }

    private static double? FindWgrib2Run(NetCdfVariable? valid) =>
        valid?.Attributes.FindNumber("reference_time_type") == Wgrib2SingleRun
        && valid.Attributes.FindNumber("reference_time") is { } run
            ? CfTime.Parse(valid).ToHours(run)
            : null;
}
