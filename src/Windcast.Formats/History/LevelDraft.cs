using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Collects the wind at one height of one run. A later value replaces an earlier one.</summary>
/// <param name="first">Where its first values came from.</param>
internal sealed class LevelDraft(RunSource first)
{
    /// <summary>In hours. A longer step between two leads is a gap.</summary>
    private const int MaxStepHours = 6;

    private float[] speed = [];

    // Empty unless the wind has a direction.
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
        Reserve(lead, quantity);

        if (quantity >= Quantity.U)
        {
            SetComponent(lead, quantity, value);
        }
        else
        {
            (quantity == Quantity.Speed ? speed : direction)[lead] = value;
        }
    }

    /// <summary>Sets a run's speeds or directions at once, if they can replace no speed. The leads must rise.</summary>
    public bool TrySetAll(ReadOnlySpan<Sample> run, Quantity quantity)
    {
        if (quantity != Quantity.Direction && (quantity != Quantity.Speed || speed.Length > 0))
        {
            return false;
        }

        Reserve(run[^1].Span, quantity);
        var values = quantity == Quantity.Speed ? speed : direction;

        foreach (var sample in run)
        {
            values[sample.Span] = (float)sample.Value;
        }

        return true;
    }

    /// <summary>
    /// Returns the wind up to the last lead that has a speed, with short steps interpolated. The draft cannot be used afterwards.
    /// </summary>
    public WindLevel ToLevel(int height)
    {
        var length = Array.FindLastIndex(speed, value => !float.IsNaN(value)) + 1;
        var previous = -1;

        Resize(ref speed, length);
        Resize(ref direction, direction.Length > 0 ? length : 0);

        for (var lead = 0; lead < length; lead++)
        {
            if (float.IsNaN(speed[lead]))
            {
                SetDirection(lead, float.NaN);
                continue;
            }

            if (previous >= 0 && lead - previous is > 1 and <= MaxStepHours)
            {
                Interpolate(previous, lead);
            }

            previous = lead;
        }

        return direction.Length > 0 ? new WindLevel(height, speed, direction) : WindLevel.FromSpeeds(height, speed);
    }

    private static void Resize(ref float[] values, int length)
    {
        var known = Math.Min(values.Length, length);

        Array.Resize(ref values, length);
        values.AsSpan(known).Fill(float.NaN);
    }

    private void Reserve(int lead, Quantity quantity)
    {
        if (lead >= speed.Length)
        {
            Resize(ref speed, lead + 1);
        }

        if (quantity != Quantity.Speed && lead >= direction.Length)
        {
            Resize(ref direction, lead + 1);
        }
    }

    private void SetDirection(int lead, float value)
    {
        if (direction.Length > 0)
        {
            direction[lead] = value;
        }
    }

    private void SetComponent(int lead, Quantity quantity, float value)
    {
        if (lead >= u.Length)
        {
            Resize(ref u, lead + 1);
            Resize(ref v, lead + 1);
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
        var (start, end) = direction.Length > 0 ? (direction[from], direction[to]) : (float.NaN, float.NaN);
        var turn = MathF.IEEERemainder(end - start, 360);

        for (var lead = from + 1; lead < to; lead++)
        {
            var share = (float)(lead - from) / (to - from);
            speed[lead] = speed[from] + (share * (speed[to] - speed[from]));
            SetDirection(lead, (start + (share * turn) + 360) % 360);
        }
    }
}
