using System.Reflection;

namespace Windcast.Formats.Reports;

/// <summary>The browser files that the build made from src/Windcast.Web and embedded in an assembly.</summary>
internal static class WebBundle
{
    public const string Missing =
        "This build has no dashboard and no reports, because Node.js or npm did not work when it was made. "
        + "Install Node.js 20 or later from https://nodejs.org, and build again.";

    private const string Folder = "Web/";

    /// <summary>Returns the files by name. There are none if the build could not make them.</summary>
    public static IReadOnlyDictionary<string, byte[]> FilesIn(Assembly assembly) => assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..], name => Read(assembly, name));

    private static byte[] Read(Assembly assembly, string name)
    {
        using var resource = assembly.GetManifestResourceStream(name)!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);

        return content;
    }
}
