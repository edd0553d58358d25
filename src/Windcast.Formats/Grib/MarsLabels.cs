namespace Windcast.Formats.Grib;

/// <summary>The class and type by which ECMWF's archive labels a field, in a local section of either edition.</summary>
internal readonly record struct MarsLabels(int Class, int Type)
{
    /// <summary>Its number among the centres.</summary>
    public const int Ecmwf = 98;

    /// <summary>ERA-15, ERA-40, ERA-Interim, ERA-20C, ERA5, CERA-20C, UERRA, ERA5-Land, CARRA and CERRA, and ERA6.</summary>
    public bool IsReanalysis => Class is 3 or 5 or 14 or 22 or 23 or 24 or 29 or 33 or 37 or 40 or 41;

    public bool IsEnsembleMean => Type == 17;

    /// <summary>Whether it is an analysis, a forecast or a member of an ensemble, and not a spread or an error.</summary>
    public bool IsSingleState => Type is <= 6 or 9 or 10 or 11;

    public bool IsPerturbed => Type == 11;
}
