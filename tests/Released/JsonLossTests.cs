using System.Text.Json;

namespace Edge.Tests.Released;

public sealed class JsonLossTests
{
    private const string Released = """{"gap": 1, "ok": {"radar": true}, "path": [1, 2]}""";

    [Theory]
    [InlineData("""{"gap": 1.0, "new": 2, "ok": {"radar": true, "new": 1}, "path": [1, 2]}""", 0, 0)]
    [InlineData("""{"gap": null, "ok": {"radar": false}, "path": [1]}""", 0, 3)]
    [InlineData("""{"gap": "1", "ok": {"radar": true}, "path": [1, 3]}""", 1, 2)]
    [InlineData("""{"distance": 1, "ok": {}, "path": [1, 2]}""", 2, 2)]
    public void Only_what_is_gone_or_changed_is_a_loss(string now, int fields, int values)
    {
        var (before, after) = (JsonElement.Parse(Released), JsonElement.Parse(now));

        Assert.Equal(fields, JsonLoss.OfFields(before, after, "row").Count());
        Assert.Equal(values, JsonLoss.OfValues([before], [after], "rows").Count());
    }
}
