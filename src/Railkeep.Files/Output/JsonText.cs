using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Output;

/// <summary>
/// Writes a result as JSON: its public properties under camelCase keys, full precision, null for NaN and infinity, messages in English.
/// Internal properties, such as a chart's points, stay out. The walk starts faster than the framework's serialiser, which a calculator's user would notice.
/// </summary>
internal static class JsonText
{
    /// <summary>One object with the properties of all the parts, the first of a name winning, and then the warnings.</summary>
    public static byte[] Write(IEnumerable<object> parts, IEnumerable<Message> warnings)
    {
        using var stream = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            HashSet<string> written = ["warnings"];
            foreach (var part in parts)
            {
                WriteProperties(json, part, written);
            }

            json.WritePropertyName("warnings");
            WriteValue(json, warnings);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
        return stream.ToArray();
    }

    private static void WriteProperties(Utf8JsonWriter json, object value, HashSet<string>? written)
    {
        foreach (var property in value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (JsonNamingPolicy.CamelCase.ConvertName(property.Name) is var name && written?.Add(name) != false)
            {
                json.WritePropertyName(name);
                WriteValue(json, property.GetValue(value));
            }
        }
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number + 0.0);
                break;
            case null or double:
                json.WriteNullValue();
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case bool yes:
                json.WriteBooleanValue(yes);
                break;
            case not null when AsText(value) is { } text:
                json.WriteStringValue(text);
                break;
            case IDictionary entries:
                json.WriteStartObject();
                foreach (DictionaryEntry entry in entries)
                {
                    json.WritePropertyName(AsText(entry.Key) ?? Convert.ToString(entry.Key, CultureInfo.InvariantCulture)!);
                    WriteValue(json, entry.Value);
                }

                json.WriteEndObject();
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(json, item);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteStartObject();
                WriteProperties(json, value, null);
                json.WriteEndObject();
                break;
        }
    }

    private static string? AsText(object value) =>
        value switch
        {
            string or Message or LifeLaw => value.ToString(),
            LawKind kind => Laws.Name(kind),
            Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => null,
        };
}
