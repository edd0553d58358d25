using System.Globalization;
using Windcast.Core.Wording;

namespace Windcast.Core.Models;

/// <summary>Reads a model's own options. Each method throws a <see cref="UsageException"/> for a bad value.</summary>
internal static class OptionReading
{
    /// <summary>Null where the option is not set.</summary>
    public static int? WholeOption(this TrainingTask task, string name, int least, int most)
    {
        if (!task.Options.TryGetValue(name, out var text))
        {
            return null;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new UsageException($"The option '{name}' needs a whole number from {least} to {most}, not '{text}'.");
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
