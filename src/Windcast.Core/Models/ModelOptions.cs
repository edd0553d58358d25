namespace Windcast.Core.Models;

internal static class ModelOptions
{
    /// <exception cref="UsageException">None of the models reads one of the options, so it would be ignored.</exception>
    public static void Check(IReadOnlyList<IModelKind> kinds, IReadOnlyDictionary<string, string> options)
    {
        var known = kinds.SelectMany(kind => kind.OptionNames).Distinct().ToList();

        if (options.Keys.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            var offer = known.Count > 0 ? $"The options are {string.Join(", ", known)}." : "There are none.";
            throw new UsageException(
                $"'{unknown}' is no option of {string.Join(" or ", kinds.Select(kind => kind.Name))}. {offer}");
        }
    }
}
