using System.Text.Json;
using Edge.Drivers.Files;

namespace Edge.Bench.Assess;

/// <summary>Writes the events of some topics: a line each, with the track's `id`, the `topic`, and its fields.</summary>
internal sealed class EventLines(JsonLines output, string[] topics)
{
    public void Write(string id, string topic, JsonElement row)
    {
        if (Begin(id, topic) is { } json)
        {
            foreach (var field in row.EnumerateObject())
            {
                field.WriteTo(json);
            }

            output.End();
        }
    }

    public void Write(
        string id, string topic, double time, string? other, params ReadOnlySpan<(string Name, double Seconds)> measures)
    {
        if (Begin(id, topic) is { } json)
        {
            json.WriteNumber("t", Math.Round(time, 3));
            json.WriteString("other", other);
            foreach (var (name, seconds) in measures)
            {
                json.WriteNumberOrNull(name, Math.Round(seconds, 3));
            }

            output.End();
        }
    }

    private Utf8JsonWriter? Begin(string id, string topic)
    {
        if (!topics.Contains(topic))
        {
            return null;
        }

        var json = output.Begin();
        json.WriteString("id", id);
        json.WriteString("topic", topic);
        return json;
    }
}
