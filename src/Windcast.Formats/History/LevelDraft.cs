using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>One height of one run, while its values come in. A later value replaces an earlier one.</summary>
internal sealed class LevelDraft
{
    /// <summary>In hours. A longer step between two leads is a gap.</summary>
    private const int LongestStep = 6;

    private float[] speed = [];
    private float[] direction = [];

    // Empty unless the wind comes as components.
    private float[] u = [];
    private float[] v = [];

    /// <summary>It grows only as far as it must, so give a run's last lead first.</summary>
    public void Set(int lead, Quantity quantity, float value)
    {
        if (lead >= speed.Length)
        {
            Grow(ref speed, lead + 1);
            Grow(ref direction, lead + 1);
        }

        if (quantity >= Quantity.U)
        {
            SetComponent(lead, quantity, value);
        }
        else
        {
            (quantity == Quantity.Speed ? speed : direction)[lead] = value;
        }
    }

    /// <summary>Up to the last lead that has a speed, with short steps interpolated. The draft is spent.</summary>
    public WindLevel ToLevel(int height)
    {
        var length = Array.FindLastIndex(speed, value => !float.IsNaN(value)) + 1;
        var previous = -1;

        Array.Resize(ref speed, length);
        Array.Resize(ref direction, length);

        for (var lead = 0; lead < length; lead++)
        {
            if (float.IsNaN(speed[lead]))
            {
                direction[lead] = float.NaN;
                continue;
            }

            if (previous >= 0 && lead - previous is > 1 and <= LongestStep)
            {
                Interpolate(previous, lead);
            }

            previous = lead;
        }

        return new WindLevel(height, speed, direction);
    }

    private static void Grow(ref float[] values, int length)
    {
        var known = values.Length;

        Array.Resize(ref values, length);
        values.AsSpan(known).Fill(float.NaN);
    }

    private void SetComponent(int lead, Quantity quantity, float value)
    {
        if (lead >= u.Length)
        {
            Grow(ref u, lead + 1);
            Grow(ref v, lead + 1);
        }

        (quantity == Quantity.U ? u : v)[lead] = value;

        if (!float.IsNaN(u[lead] + v[lead]))
        {
            (speed[lead], direction[lead], _) = Wind.FromComponents(u[lead], v[lead], lead);
        }
    }

    /// <summary>Speed along a line and direction along the shorter arc; u and v would invent a lull in every turn.</summary>
    private void Interpolate(int from, int to)
    {
        var turn = MathF.IEEERemainder(direction[to] - direction[from], 360);

        for (var lead = from + 1; lead < to; lead++)
        {
            var share = (float)(lead - from) / (to - from);
            speed[lead] = speed[from] + (share * (speed[to] - speed[from]));
            direction[lead] = (direction[from] + (share * turn) + 360) % 360;
        }
    }
}
