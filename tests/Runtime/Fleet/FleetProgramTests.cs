using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Edge.Drivers.Files;
using Edge.Drivers.V2x;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Cooperation;

/// <summary>
/// Real processes on loopback, watched through their recordings. Each step waits for its outcome, not for a time.
/// </summary>
public sealed class FleetProgramTests : IDisposable
{
    private const string Key = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

    private readonly Scratch _scratch = new();
    private readonly Dictionary<int, Process> _boxes = [];

    // Holds a free port, which box N then uses on 127.0.1.N.
    private readonly UdpLink _reserved = new(new UdpEndpoints(new IPEndPoint(IPAddress.Loopback, 0), []));

    [Fact]
    public void Three_boxes_form_a_group_outlive_their_coordinator_and_ignore_a_wrong_key()
    {
        // The stranger has the lowest ID, and would lead if anyone listened to it.
        foreach (var (id, key) in new[] { (1, Key.Replace('1', '7')), (2, Key), (3, Key), (4, Key) })
        {
            _boxes[id] = Programs.Start(Programs.EdgePath, "run", "--config", Configure(id, key), "--duration", "600");
        }

        WaitFor("one group", () => AreGroup(2, 3, 4));
        WaitFor(
            "refusals", () => _boxes.Keys.All(id => Rows(id, "health").Any(row => row.GetRawText().Contains("group_bad_mac"))));
        _boxes[2].Kill();
        WaitFor("a new coordinator", () => AreGroup(3, 4));
        Stop();

        Assert.All(Rows(1, "group"), row => Assert.Equal(0, row.GetProperty("heard").GetInt32()));
        Assert.All([2, 3, 4], id => Assert.All(Rows(id, "group"), row =>
        {
            Assert.DoesNotContain(1, Members(row));
            Assert.InRange(row.GetProperty("heard").GetInt32(), 0, 2);
        }));
        Programs.Edge("replay", _scratch["drive3"], "--verify").Succeeded();
        using var drive = Drive.Open(_scratch["drive3"]);
        File.Delete(_scratch["key3"]);
        Assert.Throws<InputException>(() => drive.OpenSetup().Files.ReadText(_scratch["key3"]));
    }

    [Fact]
    public void A_bad_key_file_is_refused_without_being_quoted()
    {
        var outcome = Programs.Edge("run", "--config", Configure(1, Key[..60]), "--duration", "0.1");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("key1: is no fleet key", outcome.Error);
        Assert.DoesNotContain(Key[..8], outcome.Error);
    }

    [Fact]
    public void Without_a_key_cooperation_stays_off()
    {
        Programs.Edge("run", "--config", Configure(1, key: null), "--duration", "1.2").Succeeded();

        Assert.NotEmpty(Rows(1, "ego"));
        Assert.Empty(Rows(1, "group"));
    }

    public void Dispose()
    {
        Stop();
        _boxes.Values.ToList().ForEach(box => box.Dispose());
        _reserved.Dispose();
        _scratch.Dispose();
    }

    private static IEnumerable<int> Members(JsonElement row) =>
        row.GetProperty("members").EnumerateArray().Select(id => id.GetInt32());

    private static void WaitFor(string what, Func<bool> holds)
    {
        for (var tries = 0; !holds(); tries++)
        {
            Assert.True(tries < 400, $"The recordings never showed {what}.");
            Thread.Sleep(300);
        }
    }

    private void Stop()
    {
        foreach (var box in _boxes.Values)
        {
            box.Kill();
            box.WaitForExit();
        }
    }

    private string Configure(int id, string key)
    {
        string Address(int box) => $"'127.0.1.{box}:{_reserved.Local.Port}'";
        return _scratch.Write($"box{id}.toml", $"""
            [group]
            id = {id}
            {(key is null ? "" : $"key_file = '{_scratch.Write($"key{id}", key)}'")}
            listen = {Address(id)}
            send_to = [{string.Join(", ", Enumerable.Range(1, 4).Select(Address))}]
            [recording]
            folder = 'drive{id}'
            reserve_mb = 0
            """);
    }

    private bool AreGroup(params int[] ids) => ids.All(id => Rows(id, "group") is [.., var last]
        && last.GetProperty("coordinator").GetInt32() == ids[0] && Members(last).Order().SequenceEqual(ids));

    /// <summary>None before the box has written its first chunk.</summary>
    private List<JsonElement> Rows(int id, string topic)
    {
        try
        {
            return SampleDrive.Rows(_scratch[$"drive{id}"], topic);
        }
        catch (InputException)
        {
            return [];
        }
    }
}
