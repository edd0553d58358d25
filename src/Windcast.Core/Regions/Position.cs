namespace Windcast.Core.Regions;

/// <summary>Degrees north and east.</summary>
internal readonly record struct Position(double Latitude, double Longitude)
{
    public const double EarthRadiusKm = 6371;

    /// <summary>Along the great circle, by the haversine formula.</summary>
    public double DistanceKm(Position other)
    {
        var north = Math.Sin(double.DegreesToRadians(other.Latitude - Latitude) / 2);
        var east = Math.Sin(double.DegreesToRadians(other.Longitude - Longitude) / 2);
        var narrowing = Math.Cos(double.DegreesToRadians(Latitude)) * Math.Cos(double.DegreesToRadians(other.Latitude));

        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, (north * north) + (narrowing * east * east))));
    }
}
