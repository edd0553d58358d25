namespace Windcast.Core.Availability;

/// <summary>One hour of a past stop or other departure from the notices, and whether it was the last.</summary>
/// <param name="Age">1 in its first hour.</param>
internal readonly record struct SpellHour(double Age, bool IsLast);

/// <summary>How likely a spell is to end in the next hour, by how long it has lasted: a life table.</summary>
/// <param name="Hazards">One for each class of age.</param>
internal sealed record RecoveryCurve(double[] Hazards)
{
    private static readonly int[] FirstAges = [1, 2, 3, 4, 6, 8, 12, 16, 24, 36, 48, 72, 120, 240];

    private static readonly int[] ClassByAge =
        [.. Enumerable.Range(0, FirstAges[^1] + 1).Select(age => Math.Max(0, FirstAges.Count(first => first <= age) - 1))];

    /// <summary>
    /// With no history to go by, a spell is as likely as not to last as long again, plus <paramref name="typicalHours"/>.
    /// </summary>
    public static RecoveryCurve Assumed(double typicalHours) =>
        new([.. FirstAges.Select(age => 1 / (typicalHours + (1.2 * age)))]);

    /// <summary>The history's hazards. This curve counts as one more ended spell in each class of age.</summary>
    public RecoveryCurve UpdatedWith(IEnumerable<SpellHour> history)
    {
        var byClass = history.ToLookup(hour => GetClass(hour.Age));

        return new RecoveryCurve(
        [
            .. Hazards.Select((prior, index) =>
                (1.0 + byClass[index].Count(hour => hour.IsLast)) / ((1 / prior) + byClass[index].Count())),
        ]);
    }

    public double HazardAt(double age) => Hazards[GetClass(age)];

    /// <summary>The chance that a spell of this age still holds after each number of hours, from 0 on.</summary>
    public double[] Survival(double age, int hours)
    {
        var survival = new double[hours + 1];
        survival[0] = 1;

        for (var ahead = 1; ahead <= hours; ahead++)
        {
            survival[ahead] = survival[ahead - 1] * (1 - HazardAt(age + ahead - 1));
        }

        return survival;
    }

    private static int GetClass(double age) => ClassByAge[Math.Min((int)Math.Round(age), ClassByAge.Length - 1)];
}
