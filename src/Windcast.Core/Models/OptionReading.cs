using System.Globalization;
using Windcast.Core.Wording;

namespace Windcast.Core.Models;

/// <summary>Reads a model's own options. Each method throws a <see cref="UsageException"/> for a bad value.</summary>
internal static class OptionReading
{
    /// <summary>Null where the option is not set.</summary>
    public static int? WholeOption(this TrainingTask task, string name, int min, int max)
    {
        if (!task.Options.TryGetValue(name, out var text))
        {
            return null;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : throw new UsageException($"The option '{name}' needs a whole number from {min} to {max}, not '{text}'.");
    }

    /// <summary>Choices are spelled like <c>pseudo-error</c>, in any case.</summary>
    public static TChoice ChoiceOption<TChoice>(this TrainingTask task, string name, TChoice usual)
        where TChoice : struct, Enum
    {
        if (!task.Options.TryGetValue(name, out var text))
        {
            return usual;
        }

        return Choices.Find<TChoice>(text)
            ?? throw new UsageException($"The option '{name}' needs one of {Choices.Names<TChoice>()}, not '{text}'.");
    }
}
