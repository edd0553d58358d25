namespace Windcast.Formats.Grib.Packing;

/// <summary>Where some grid points lie among a field's packed values.</summary>
/// <param name="places">One for each point, or <see cref="Masked"/>.</param>
/// <param name="count">How many packed values the field has in all.</param>
internal sealed class PackedPlaces(int[] places, int count)
{
    public const int Masked = -1;

    public int Count => count;

    /// <summary>The places of the points that have a value, ascending.</summary>
    public int[] Wanted { get; } = Array.FindAll(places, place => place != Masked);

    /// <summary>From a value for each of <see cref="Wanted"/> to one for each point, with NaN where it is masked.</summary>
    public double[] Spread(double[] values)
    {
        var spread = new double[places.Length];
        var next = 0;

        for (var index = 0; index < places.Length; index++)
        {
            spread[index] = places[index] == Masked ? double.NaN : values[next++];
        }

        return spread;
    }
}
