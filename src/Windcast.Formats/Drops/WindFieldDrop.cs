using Windcast.Core;
using Windcast.Formats.Grib;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.NetCdf;
using Windcast.Formats.NetCdf.Files;
using Windcast.Formats.Spatial;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Takes the wind of a GRIB or NetCDF file at the farms.</summary>
internal static class WindFieldDrop
{
    /// <summary>"GRIB" or "NetCDF"; null for a file of any other format.</summary>
    public static string? FindFormat(InputFile file) =>
        NetCdfFile.IsNetCdf(file.Start) ? "NetCDF" : GribWindReader.IsGrib(file.Start) ? "GRIB" : null;

    public static void Read(InputFile file, Source source, Drop drop)
    {
        if (NetCdfFile.IsNetCdf(file.Start))
        {
            ReadNetCdf(file, source, drop);
        }
        else
        {
            ReadGrib(file, source, drop);
        }
    }

    private static void ReadNetCdf(InputFile file, Source source, Drop drop)
    {
        WindFields Read() =>
            new NetCdfWindReader(NetCdfFile.Open(file.Start, file.Open()), source, RunTimeInName.Find(file)).Read();

        var wind = file.Guard("NetCDF file", () => NameFileInErrors(file, Read));
        Store(wind, [.. source.Farms.Select(farm => farm.Id)], file, source, drop);
    }

    private static void ReadGrib(InputFile file, Source source, Drop drop)
    {
        var farms = source.Farms
            .Where(farm => farm.Position is not null)
            .Select(farm => (farm.Id, farm.Position!.Value))
            .ToList();

        if (farms.Count == 0)
        {
            throw file.Error("GRIB needs the farms' positions. Add latitude and longitude to farms.csv.");
        }

        if (farms.Count < source.Farms.Count)
        {
            var unplaced = source.Farms.Where(farm => farm.Position is null).Select(farm => farm.Id);
            drop.Warnings.Add("unplaced", () => $"farms with no position get no wind from it: {CellText.List(unplaced)}.");
        }

        var wind = NameFileInErrors(file, () => GribWindReader.Read(file.Open(), farms));
        drop.HasFixedWindUnit = true;
        Store(wind, farms.ConvertAll(farm => farm.Id), file, source, drop);
    }

    /// <param name="farms">Their ids, in the order of each field's values.</param>
    private static void Store(WindFields wind, List<string> farms, InputFile file, Source source, Drop drop)
    {
        var fields = wind.Fields.Where(field => IsWithinLimits(field, file, drop)).ToList();
        var origin = fields.MaxBy(field => field.LeadHours)?.Origin;

        WarnOfMixedModels(fields, drop);
        drop.Rows += wind.Fields.Count;
        wind.Warnings.ToList().ForEach(drop.Warnings.Add);

        foreach (var kind in fields.GroupBy(field => (field.Component, field.Height)))
        {
            foreach (var (index, id) in farms.Index())
            {
                Sample[] samples =
                [
                    .. kind.Select(
                        field => new Sample(field.RunTime.Index * Sample.MinutesPerHour, field.LeadHours, field.Values[index])),
                ];
                var channel = new Channel(id, ToQuantity(kind.Key.Component), kind.Key.Height) { Origin = origin };

                drop.CountValues(samples.Length);
                drop.Add(file, channel.From(source.Provider), SampleList.WithoutGaps(drop.Distinct(file, id, samples)));
            }
        }
    }

    /// <summary>A centre renumbers its model at each upgrade, so models are compared only within a run.</summary>
    private static void WarnOfMixedModels(List<WindField> fields, Drop drop)
    {
        var origins = fields.Where(field => field.Origin is not null).Select(field => (field.RunTime, field.Origin!)).Distinct();

        foreach (var run in origins.GroupBy(field => field.RunTime, field => field.Item2))
        {
            var first = run.MaxBy(origin => origin.Model)!;
            var other = run.FirstOrDefault(first.Contradicts)
                ?? (first.Centre == fields[0].Origin?.Centre ? null : fields[0].Origin);

            if (other is not null)
            {
                drop.Warnings.Add(
                    "models",
                    () => $"it holds GRIB from {first} and from {other}, which are read as one weather model. Put each in files "
                        + "of its own, and name them in region.json, like "
                        + "\"providers\": {\"gfs\": {\"files\": \"nwp/gfs/**\"}}.");
            }
        }
    }

    private static WindFields NameFileInErrors(InputFile file, Func<WindFields> read)
    {
        try
        {
            return read();
        }
        catch (DataException exception)
        {
            throw file.Error(exception.Message, exception);
        }
    }

    private static bool IsWithinLimits(WindField field, InputFile file, Drop drop)
    {
        if (field.RunTime.Time.Year is < Limits.FirstYear or > Limits.LastYear)
        {
            throw file.Error($"the run time {field.RunTime} is outside the years {Limits.FirstYear} to {Limits.LastYear}.");
        }

        var isWithin = field.LeadHours is >= 0 and <= Limits.LeadHours && field.Height is > 0 and < Limits.HeightMetres;

        if (!isWithin)
        {
            drop.Warnings.Add(
                "far",
                () =>
                    $"wind at {field.Height} m, {field.LeadHours} hours ahead, is too high or too far ahead, and is left out.");
        }

        return isWithin;
    }

    private static Quantity ToQuantity(WindComponent component) => component switch
    {
        WindComponent.U => Quantity.U,
        WindComponent.V => Quantity.V,
        WindComponent.Speed => Quantity.Speed,
        _ => Quantity.Direction,
    };
}
