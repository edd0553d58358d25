namespace Windcast.Core.Models;

internal static class ModelOptions
{
    /// <exception cref="UsageException">None of the models reads one of the options, so it would be ignored.</exception>
    public static void Check(IReadOnlyList<IModelKind> kinds, IReadOnlyDictionary<string, string> options)
    {
        var known = kinds.SelectMany(kind => kind.OptionNames).Distinct().ToList();

        if (options.Keys.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            var (has, its) = kinds.Count == 1 ? ("has", "Its") : ("have", "Their");
            var offer = known.Count > 0 ? $"{its} options are {string.Join(", ", known)}." : "There are none.";

            throw new UsageException(
                $"{string.Join(" and ", kinds.Select(kind => kind.Name))} {has} no option '{unknown}'. {offer}");
        }
    }
}
