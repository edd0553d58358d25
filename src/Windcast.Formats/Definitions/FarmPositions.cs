using Windcast.Core.Regions;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Definitions;

/// <summary>Finds farms that lie far from all the others, and the slip that would explain it.</summary>
internal static class FarmPositions
{
    private const int MaxWarnings = 10;

    /// <summary>A farm this far out is reported if a slip explains it.</summary>
    private const double SuspectKm = 300;

    /// <summary>A farm this far out is reported even if no slip explains it.</summary>
    private const double FarKm = 1500;

    private static readonly (string Cause, Func<Position, Position> Undo)[] Slips =
    [
        ("Its latitude and longitude look swapped", at => new(at.Longitude, at.Latitude)),
        ("Its longitude looks to have lost or gained a minus sign", at => at with { Longitude = -at.Longitude }),
        ("Its latitude looks to have lost or gained a minus sign", at => at with { Latitude = -at.Latitude }),
        ("Its latitude and longitude both look to have the wrong sign", at => new(-at.Latitude, -at.Longitude)),
    ];

    public static IReadOnlyList<string> FindWarnings(IReadOnlyList<Farm> farms)
    {
        var placed = farms.Where(farm => farm.Position is not null).Select(farm => (farm.Id, At: farm.Position!.Value)).ToList();

        if (placed.Count < 2)
        {
            return [];
        }

        // The farm nearest to the median position, and the median distance from it, are not moved by a few stray farms.
        var median = new Position(
            FindMedian(placed.Select(farm => farm.At.Latitude)), FindMedian(placed.Select(farm => farm.At.Longitude)));
        var centre = placed.Count == 2 ? placed[0].At : placed.MinBy(farm => farm.At.DistanceKm(median)).At;
        var spreadKm = FindMedian(placed.Select(farm => farm.At.DistanceKm(centre)));
        var (usual, strays) = (new List<Position>(), new List<(string Id, Position At)>());

        foreach (var farm in placed)
        {
            if (farm.At.DistanceKm(centre) > Math.Max(SuspectKm, 4 * spreadKm))
            {
                strays.Add(farm);
            }
            else
            {
                usual.Add(farm.At);
            }
        }

        // A region can have two clusters. Farms that are many, and near each other, are one.
        return
        [
            .. strays
                .Where(farm => strays.Count(other => other.At.DistanceKm(farm.At) < SuspectKm) <= Math.Max(2, placed.Count / 10))
                .Select(farm => Describe(farm.Id, farm.At, usual))
                .OfType<string>()
                .Take(MaxWarnings),
        ];
    }

    private static string? Describe(string id, Position position, List<Position> others)
    {
        double DistanceKm(Position at) => Math.Abs(at.Latitude) > 90 ? double.PositiveInfinity : others.Min(at.DistanceKm);

        var distanceKm = DistanceKm(position);
        var (cause, undo) = Slips.MinBy(slip => DistanceKm(slip.Undo(position)));
        var mended = undo(position);
        var found = $"Farm {CellText.Quote(id)}, at {position.Latitude}, {position.Longitude}, is {distanceKm:N0} km from the "
            + (others.Count == 1 ? "other farm, so one of the two may be misplaced." : "other farms.");

        if (distanceKm > SuspectKm && DistanceKm(mended) < distanceKm / 5)
        {
            return $"{found} {cause}: {mended.Latitude}, {mended.Longitude} would be {DistanceKm(mended):N0} km away.";
        }

        return distanceKm > FarKm ? $"{found} Check its position in farms.csv." : null;
    }

    /// <summary>The lower one, where there are two.</summary>
    private static double FindMedian(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[(sorted.Count - 1) / 2];
    }
}
