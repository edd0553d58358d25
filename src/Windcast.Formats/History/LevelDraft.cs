using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Collects the wind at one height of one run. A later value replaces an earlier one.</summary>
/// <param name="first">Where its first values came from.</param>
internal sealed class LevelDraft(RunSource first)
{
    /// <summary>In hours. A longer step between two leads is a gap.</summary>
    private const int MaxStepHours = 6;

    private float[] speed = [];
    private float[] direction = [];

    // Empty unless the wind comes as components.
    private float[] u = [];
    private float[] v = [];

    public RunSource First => first;

    /// <summary>NaN where there is none yet, and for a direction.</summary>
    public float Find(int lead, Quantity quantity)
    {
        var values = quantity switch { Quantity.Speed => speed, Quantity.U => u, Quantity.V => v, _ => [] };
        return lead < values.Length ? values[lead] : float.NaN;
    }

    /// <summary>The arrays grow only to the lead given, so setting a run's last lead first avoids copying.</summary>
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

    /// <summary>
    /// Returns the wind up to the last lead that has a speed, with short steps interpolated. The draft cannot be used afterwards.
    /// </summary>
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

            if (previous >= 0 && lead - previous is > 1 and <= MaxStepHours)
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

    /// <summary>
    /// Interpolates speed linearly and direction along the shorter arc. Interpolating u and v would lower the speed whenever the
    /// wind turns.
    /// </summary>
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
