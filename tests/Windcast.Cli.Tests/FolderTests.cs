using System.Text.RegularExpressions;
using Windcast.Testing;

namespace Windcast.Cli.Tests;

/// <summary>Reads the source of every project. A folder is a namespace, so its uses show as usings and qualified names.</summary>
public sealed class FolderTests
{
    private static readonly string[] PairsLeft = ["Evaluation and Forecasting"];

    public static TheoryData<string> Projects { get; } = new(Directory
        .GetDirectories(Path.Combine(Repository.Root, "src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .Select(path => Path.GetFileNameWithoutExtension(path)));

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoTwoFolders_UseEachOther(string project) =>
        Assert.Empty(FindPairs(Path.Combine(Repository.Root, "src", project)).Except(PairsLeft));

    [Theory]
    [InlineData("using Windcast.Sample.North;")]
    [InlineData("using static Windcast.Sample.North.Mast;")]
    [InlineData("var mast = new Sample.North.Mast();")]
    [InlineData("var mast = new North.Mast();")]
    public void FindPairs_EachKindOfUse_IsFound(string use)
    {
        using var folder = new ScratchFolder()
            .Write("Windcast.Sample/North/Mast.cs", "using Windcast.Sample.South;")
            .Write("Windcast.Sample/South/Deep/Rotor.cs", use)
            .Write("Windcast.Sample/West/Cable.cs", "using Windcast.Sample.North;");

        Assert.Equal(["North and South"], FindPairs(folder["Windcast.Sample"]));
    }

    private static List<string> FindPairs(string project)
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

        return
        [
            .. from first in files.Keys
               from second in files.Keys
               where string.CompareOrdinal(first, second) < 0 && Uses(first, second) && Uses(second, first)
               select $"{first} and {second}",
        ];
    }
}
