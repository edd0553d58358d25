using System.Text.RegularExpressions;
using Windcast.Testing;

namespace Windcast.Cli.Tests;

/// <summary>Reads the source of every project. A folder is a namespace, so its uses show as usings and qualified names.</summary>
public sealed class FolderTests
{
    public static TheoryData<string> Projects { get; } = new(Directory
        .GetDirectories(Path.Combine(Repository.Root, "src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .Select(path => Path.GetFileNameWithoutExtension(path)));

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoTwoFolders_UseEachOther_EvenThroughOthers(string project) =>
        Assert.Empty(FindCycles(Path.Combine(Repository.Root, "src", project)));

    [Theory]
    [InlineData("using Windcast.Sample.North;")]
    [InlineData("using static Windcast.Sample.North.Mast;")]
    [InlineData("var mast = new Sample.North.Mast();")]
    [InlineData("var mast = new North.Mast();")]
    public void FindCycles_EachKindOfUse_IsFound(string use)
    {
        using var folder = new ScratchFolder()
            .Write("Windcast.Sample/North/Mast.cs", "using Windcast.Sample.South;")
            .Write("Windcast.Sample/South/Deep/Rotor.cs", use)
            .Write("Windcast.Sample/West/Cable.cs", "using Windcast.Sample.North;");

        Assert.Equal(["North > South > North", "South > North > South"], FindCycles(folder["Windcast.Sample"]));
    }

    [Fact]
    public void FindCycles_ThroughAThirdFolder_IsFound()
    {
        using var folder = new ScratchFolder()
            .Write("Windcast.Sample/A/One.cs", "using Windcast.Sample.B;")
            .Write("Windcast.Sample/B/Two.cs", "using Windcast.Sample.C;")
            .Write("Windcast.Sample/C/Three.cs", "using Windcast.Sample.A;");

        Assert.Contains("A > B > C > A", FindCycles(folder["Windcast.Sample"]));
    }

    private static List<string> FindCycles(string project)
    {
        var prefix = Path.GetFileName(project).Split('.')[^1];
        var files = new DirectoryInfo(project).GetDirectories()
            .Where(folder => folder.Name is not ("bin" or "obj"))
            .ToDictionary(folder => folder.Name, folder => folder.GetFiles("*.cs", SearchOption.AllDirectories));
        var source = files.ToDictionary(
            folder => folder.Key, folder => string.Join('\n', folder.Value.Select(file => File.ReadAllText(file.FullName))));

        bool Uses(string user, string used)
        {
            var types = string.Join('|', files[used].Select(file => Path.GetFileNameWithoutExtension(file.Name)));
            return Regex.IsMatch(source[user], $@"\b{prefix}\.{used}\b|(?<![\w.]){used}\.({types})\b");
        }

        var uses = files.Keys.ToDictionary(
            user => user, user => files.Keys.Where(used => used != user && Uses(user, used)).ToList());
        return [.. files.Keys.Order().Select(folder => FindWayBack(folder, uses)).OfType<string>()];
    }

    /// <summary>The shortest chain of uses that leads from a folder back to it, or null.</summary>
    private static string? FindWayBack(string start, Dictionary<string, List<string>> uses)
    {
        var paths = new Queue<string[]>([[start]]);
        var seen = new HashSet<string>();

        while (paths.TryDequeue(out var path))
        {
            if (path.Length > 1 && path[^1] == start)
            {
                return string.Join(" > ", path);
            }

            foreach (var next in uses[path[^1]].Where(seen.Add))
            {
                paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }
}
