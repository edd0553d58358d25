using Windcast.Core.Time;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>Turns u and v from a map's axes to east and north, as soon as both of a pair have been read.</summary>
internal sealed class GridRelativeWind
{
    private readonly Dictionary<(Hour RunTime, int LeadHours, int Height, bool IsMean), Unpaired> waiting = [];

    /// <summary>Null if every component has met its partner.</summary>
    public string? Warning
    {
        get
        {
            if (waiting.Count == 0)
            {
                return null;
            }

            var error = waiting.Values.SelectMany(unpaired => unpaired.GridNorth).Select(Math.Abs).DefaultIfEmpty().Max();

            return "its u or v follows the grid's axes, and the other is not in the same file, so it cannot be turned to true "
                + $"north. Speeds are right, but directions are up to {error:0}° off. Put u and v in one file.";
        }
    }

    /// <summary>The field's values change in place when its partner comes.</summary>
    /// <param name="gridNorth">At each farm, the bearing of the map's y axis in degrees.</param>
    public void Add(WindField field, bool isEnsembleMean, double[] gridNorth)
    {
        var key = (field.RunTime, field.LeadHours, field.Height, isEnsembleMean);

        if (!waiting.Remove(key, out var partner) || partner.Field.Component == field.Component)
        {
            waiting[key] = new Unpaired(field, gridNorth);
            return;
        }

        var (u, v) = field.Component == WindComponent.U
            ? (field.Values, partner.Field.Values)
            : (partner.Field.Values, field.Values);

        for (var farm = 0; farm < u.Length; farm++)
        {
            var (sine, cosine) = double.SinCosPi(gridNorth[farm] / 180);
            (u[farm], v[farm]) = ((cosine * u[farm]) + (sine * v[farm]), (cosine * v[farm]) - (sine * u[farm]));
        }
    }

    private sealed record Unpaired(WindField Field, double[] GridNorth);
}
