using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Railkeep.Files.Studies.Yaml;

/// <summary>The JSON schema by which editors complete and check a study.</summary>
internal static class StudySchema
{
    public const string FileName = "study.schema.json";

    public static byte[] Write(IReadOnlyList<Key> keys)
    {
        var schema = Section(keys);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Railkeep study");
        var options = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return Encoding.UTF8.GetBytes(schema.ToJsonString(options) + "\n");
    }

    // A name such as 116 is a number to an editor.
    public static JsonObject Text() => new() { ["type"] = new JsonArray("string", "number") };

    public static JsonObject Choice(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(word => JsonValue.Create(word))]) };

    public static JsonObject Either(params JsonObject[] forms) => new() { ["anyOf"] = new JsonArray(forms) };

    public static JsonObject Number(Bound bound)
    {
        JsonObject schema = new() { ["type"] = bound.Whole ? "integer" : "number" };
        if (bound.Least > -1e9)
        {
            schema[bound.Least is > 0 and < 1e-50 ? "exclusiveMinimum" : "minimum"] = Math.Round(bound.Least, 9);
        }

        if (bound.Most < 1e9)
        {
            schema[bound.Most == Bound.Probability.Most ? "exclusiveMaximum" : "maximum"] = Math.Round(bound.Most, 9);
        }

        return schema;
    }

    public static JsonObject Section(IReadOnlyList<Key> keys)
    {
        JsonObject properties = [];
        foreach (var key in keys)
        {
            var value = key.Schema();
            value.Insert(0, "description", key.Help.ToString());
            properties[key.Name] = value;
        }

        JsonObject schema = new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
        if (keys.Any(key => key.Required))
        {
            schema["required"] = new JsonArray([.. keys.Where(key => key.Required).Select(key => JsonValue.Create(key.Name))]);
        }

        return schema;
    }
}
