using System.Buffers;
using System.Text.Json;
using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>Between a topic's fields and the JSON Schema that a recording carries for it.</summary>
internal static class TopicSchema
{
    private static readonly string[] TypeNames = ["number", "string", "boolean", "array", "object"];

    public static McapChannel ChannelOf(string topic, string schemaName, Field[] fields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("title", schemaName);
            json.WriteString("type", "object");
            json.WriteStartObject("properties");
            foreach (var field in fields)
            {
                WriteField(json, field);
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        return new McapChannel(topic, "json", schemaName, "jsonschema", buffer.WrittenSpan.ToArray());
    }

    /// <summary>Null where the schema is missing or damaged.</summary>
    public static Field[]? FieldsOf(byte[] schema)
    {
        try
        {
            return [.. JsonElement.Parse(schema).GetProperty("properties").EnumerateObject().Select(field => new Field(
                field.Name,
                (FieldType)Math.Max(0, Array.IndexOf(TypeNames, field.Value.GetProperty("type").GetString())),
                field.Value.GetProperty("description").ToString()))];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    // Foxglove takes one type for a field, so the schema does not say that every value may be null.
    private static void WriteField(Utf8JsonWriter json, Field field)
    {
        json.WriteStartObject(field.Name);
        json.WriteString("type", TypeNames[(int)field.Type]);
        json.WriteString("description", field.Description);
        if (field.IsBase64)
        {
            json.WriteString("contentEncoding", "base64");
        }

        if (field.Type is FieldType.List or FieldType.Named)
        {
            json.WriteStartObject(field.Type == FieldType.List ? "items" : "additionalProperties");
            json.WriteString("type", "number");
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
