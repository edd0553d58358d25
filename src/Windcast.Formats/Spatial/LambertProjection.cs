using Windcast.Core.Regions;

namespace Windcast.Formats.Spatial;

/// <summary>The Earth's semi-axes, in metres.</summary>
internal readonly record struct EarthShape(double Equatorial, double Polar)
{
    public double Eccentricity => Math.Sqrt(1 - (Polar * Polar / (Equatorial * Equatorial)));

    public static EarthShape FromRadius(double metres) => new(metres, metres);
}

/// <summary>
/// The Lambert conformal conic projection of an ellipsoid or a sphere, with the cone's apex as the origin.
/// Snyder (1987), Map Projections: A Working Manual, equations 14-1, 14-2 and 15-7 to 15-10.
/// </summary>
internal sealed record LambertProjection
{
    private readonly double eccentricity;
    private readonly double centralLongitude;

    /// <summary>Snyder's n: the angle between two meridians on the map, for each degree of longitude between them.</summary>
    private readonly double cone;

    /// <summary>Snyder's a·F, in metres.</summary>
    private readonly double scale;

    /// <summary>All angles are in degrees. The two standard parallels are the same for a tangent cone.</summary>
    public LambertProjection(EarthShape earth, double centralLongitude, double firstParallel, double secondParallel)
    {
        eccentricity = earth.Eccentricity;
        this.centralLongitude = centralLongitude;
        cone = Math.Abs(firstParallel - secondParallel) < 1e-6
            ? double.SinPi(firstParallel / 180)
            : Math.Log(ParallelRadius(firstParallel) / ParallelRadius(secondParallel))
                / Math.Log(ConformalTangent(firstParallel) / ConformalTangent(secondParallel));
        scale = earth.Equatorial * ParallelRadius(firstParallel) / (cone * Math.Pow(ConformalTangent(firstParallel), cone));
    }

    /// <summary>False where the parallels or the Earth's shape describe no cone.</summary>
    public bool IsValid => double.IsNormal(scale) && Math.Abs(cone) <= 1;

    /// <summary>In metres. On the central meridian, x grows eastwards and y northwards.</summary>
    public (double X, double Y) Project(Position position)
    {
        var radius = scale * Math.Pow(ConformalTangent(position.Latitude), cone);
        var (sine, cosine) = double.SinCosPi(GridNorthAt(position) / 180);

        return (radius * sine, -radius * cosine);
    }

    /// <summary>The bearing of the map's y axis, in degrees clockwise from true north.</summary>
    public double GridNorthAt(Position position) => cone * Degrees.WrapSigned(position.Longitude - centralLongitude);

    /// <summary>Snyder's m.</summary>
    private double ParallelRadius(double latitude)
    {
        var (sine, cosine) = double.SinCosPi(latitude / 180);
        return cosine / Math.Sqrt(1 - Math.Pow(eccentricity * sine, 2));
    }

    /// <summary>Snyder's t.</summary>
    private double ConformalTangent(double latitude)
    {
        var sine = eccentricity * double.SinPi(latitude / 180);
        return double.TanPi((90 - latitude) / 360) / Math.Pow((1 - sine) / (1 + sine), eccentricity / 2);
    }
}
