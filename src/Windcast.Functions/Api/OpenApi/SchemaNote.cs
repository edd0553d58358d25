using System.Text.Json.Nodes;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>What people need to know of a record, beyond its shape.</summary>
/// <param name="Fields">A description for each field whose name does not say enough.</param>
internal sealed record SchemaNote(string Description, Dictionary<string, string>? Fields = null, JsonObject? Example = null)
{
    public void AddTo(JsonObject schema)
    {
        schema["description"] = Description;

        foreach (var (field, description) in Fields ?? [])
        {
            schema["properties"]![field]?["description"] = description;
        }

        if (Example is not null)
        {
            schema["examples"] = new JsonArray(Example.DeepClone());
        }
    }
}
