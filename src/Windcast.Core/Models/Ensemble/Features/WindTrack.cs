using System.Numerics.Tensors;

namespace Windcast.Core.Models.Ensemble.Features;

/// <summary>
/// The forecast wind of a farm, or of a group of them, hour by hour. Speeds are in units of each farm's mean speed.
/// </summary>
internal sealed class WindTrack(int hours)
{
    private const int Channels = 7;

    private readonly float[] values = new float[Channels * hours];

    /// <summary>At the height nearest the hub.</summary>
    public Span<float> Speed => Channel(0);

    public Span<float> Eastward => Channel(1);

    public Span<float> Northward => Channel(2);

    /// <summary>At the height furthest from the hub. Against <see cref="Speed"/> it tells how stable the air is.</summary>
    public Span<float> OtherHeight => Channel(3);

    /// <summary>The speed as it was forecast half a day before.</summary>
    public Span<float> Earlier => Channel(4);

    /// <summary>The speed as it was forecast a day before.</summary>
    public Span<float> Earliest => Channel(5);

    /// <summary>The speed through the site's own power curve, as a share of capacity.</summary>
    public Span<float> Power => Channel(6);

    public void Add(WindTrack other, float weight) => TensorPrimitives.MultiplyAdd(other.values, weight, values, values);

    public void CopyHour(int hour, WindTrack from, int fromHour)
    {
        for (var channel = 0; channel < Channels; channel++)
        {
            Channel(channel)[hour] = from.Channel(channel)[fromHour];
        }
    }

    private Span<float> Channel(int channel) => values.AsSpan(channel * hours, hours);
}
