using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Windcast.Core.Analysis;
using Windcast.Core.Evaluation;
using Windcast.Formats.Checks;
using Windcast.Functions.Api.OpenApi;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Dashboard;

/// <summary>The browser's types are generated from schemas.json, which this test keeps equal to the C# records.</summary>
public sealed class BrowserSchemaTests
{
    private const string SchemaFile = "src/Windcast.Web/records/schemas.json";

    private static readonly JsonSerializerOptions Legible = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The schemas of the API, and of the results that the HTML reports draw.</summary>
    internal static JsonObject Schemas { get; } =
        JsonNode.Parse(DocumentBuilder.BuildJson(typeof(BacktestResult), typeof(AnalysisResult), typeof(CheckResult)))!
            ["components"]!["schemas"]!.AsObject();

    [Fact]
    public void SchemaFile_IsUpToDate()
    {
        var (path, expected) = (Path.Combine(Repository.Root, SchemaFile), Write());

        if (!File.Exists(path) || File.ReadAllText(path).ReplaceLineEndings("\n") != expected)
        {
            File.WriteAllText(path, expected);
            Assert.Fail($"{SchemaFile} was out of date, and has been written again. Run 'npm run typecheck', and commit it.");
        }
    }

    /// <summary>One schema a line, without its prose, so that the file changes only when a shape does.</summary>
    private static string Write()
    {
        var lines = Schemas
            .OrderBy(schema => schema.Key, StringComparer.Ordinal)
            .Select(schema => $"\"{schema.Key}\":{WithoutProse(schema.Value!.DeepClone().AsObject()).ToJsonString(Legible)}");

        return """{"openapi":"3.1.0","info":{"title":"Written by BrowserSchemaTests","version":"1"},"components":{"schemas":{"""
            + $"\n{string.Join(",\n", lines)}\n"
            + "}}}\n";
    }

    private static JsonObject WithoutProse(JsonObject schema)
    {
        schema.Remove("description");
        schema.Remove("examples");

        foreach (var (_, field) in schema["properties"]?.AsObject() ?? [])
        {
            field!.AsObject().Remove("description");
        }

        return schema;
    }
}
