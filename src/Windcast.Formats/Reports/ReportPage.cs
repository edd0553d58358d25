using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Windcast.Core;
using Windcast.Formats.Feeds;

namespace Windcast.Formats.Reports;

/// <summary>Writes a report as one self-contained HTML file, whose content security policy blocks all network access.</summary>
internal sealed class ReportPage
{
    private readonly string script;
    private readonly string style;
    private readonly string world;

    /// <exception cref="UsageException">The bundle was not built. The message says what to install.</exception>
    public ReportPage(IReadOnlyDictionary<string, byte[]> bundle)
    {
        string ReadText(string name) =>
            Encoding.UTF8.GetString(bundle.GetValueOrDefault(name) ?? throw new UsageException(WebBundle.Missing));

        script = ReadText("report.js");
        style = ReadText("report.css");
        world = ReadText("world.json");
    }

    /// <inheritdoc cref="ReportPage(IReadOnlyDictionary{string, byte[]})"/>
    public static ReportPage Embedded() => new(WebBundle.FilesIn(typeof(ReportPage).Assembly));

    public void Write(Report report, Stream stream, IEnumerable<FeedCredit>? credits = null)
    {
        var policy = $"default-src 'none'; script-src {ComputeHash(script)}; style-src {ComputeHash(style)}; "
            + "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'";

        stream.Write(Encoding.UTF8.GetBytes($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(report.Title)} · Windcast</title>
            <style>{style}</style>
            </head>
            <body>
            <noscript>This report draws itself with JavaScript.</noscript>
            {DataBlock("report", JsonSerializer.Serialize(report, JsonFormat.Shown))}
            {DataBlock("credits", JsonSerializer.Serialize(credits ?? [], JsonFormat.Shown))}
            {DataBlock("world", report.HasMap ? world : "null")}
            <script>{script}</script>
            </body>
            </html>

            """));
    }

    /// <summary>Escapes every <c>&lt;</c>, so that no text in the JSON can close the script element.</summary>
    private static string DataBlock(string id, string json) =>
        $"""<script type="application/json" id="{id}">{json.Replace("<", @"\u003C")}</script>""";

    private static string ComputeHash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
