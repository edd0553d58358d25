using Windcast.Core.Time;

namespace Windcast.Core.Regions;

/// <summary>The past power of a region's series, either as metered or as it would have been with every farm running.</summary>
internal interface IPowerHistory
{
    /// <summary>A share of the capacity of its time. NaN where it is unknown or distrusted.</summary>
    /// <param name="flagsKnownUntil">The stamp of the last measurement that may be used to distrust the hour.</param>
    double Share(SeriesId series, Hour hour, Hour flagsKnownUntil);

    /// <summary>The <see cref="Share"/> of each hour from <paramref name="first"/> on.</summary>
    void Fill(Span<double> shares, SeriesId series, Hour first, Hour flagsKnownUntil)
    {
        for (var index = 0; index < shares.Length; index++)
        {
            shares[index] = Share(series, first + index, flagsKnownUntil);
        }
    }
}
