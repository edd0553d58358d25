using Xunit;

namespace Windcast.Testing;

/// <summary>Other people's data and the peers, which live outside the project: in WINDCAST_SHARED, or ../shared.</summary>
internal static class SharedFolder
{
    public static string Root { get; } = Path.GetFullPath(
        Environment.GetEnvironmentVariable("WINDCAST_SHARED") ?? "../shared", Repository.Root);

    /// <summary>The full path of a shared file or folder. Where it is absent, a skippable test skips and says why.</summary>
    public static string Require(string relativePath)
    {
        var path = Path.Combine(Root, relativePath);
        Skip.IfNot(Path.Exists(path), $"{relativePath} is not in the shared folder. Set WINDCAST_SHARED to run this.");
        return path;
    }
}
