using System.Text.Json;

namespace Windcast.Core.Wording;

/// <summary>An enum's members as users write them, such as <c>kmeans-geo</c>, in any case.</summary>
internal static class Choices
{
    public static string GetName(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>All members, separated by commas, for a message.</summary>
    public static string Names<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(choice => GetName(choice)));

    public static T? Find<T>(string name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Cast<T?>()
            .FirstOrDefault(choice => GetName(choice!).Equals(name, StringComparison.OrdinalIgnoreCase));
}
