using System.Net;
using Edge.Drivers.Files;
using Edge.Drivers.V2x;
using Edge.Runtime.Cycle;

namespace Edge.Tests.Drivers.V2x;

public class UdpLinkTests
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    [Fact]
    public void Every_peer_gets_each_packet_and_nothing_is_allocated()
    {
        using UdpLink first = new(new UdpEndpoints(AnyPort, [])), second = new(new UdpEndpoints(AnyPort, []));
        using var sender = new UdpLink(new UdpEndpoints(AnyPort, [first.Local, second.Local]));
        var (packet, buffer) = (Samples.Packet(Samples.Cam), new byte[2048]);
        bool Passes() => sender.Send(packet)
            && buffer.AsSpan(0, first.Receive(buffer, 5000)).SequenceEqual(packet)
            && buffer.AsSpan(0, second.Receive(buffer, 5000)).SequenceEqual(packet)
            && first.Receive(buffer, 0) == -1;
        Assert.True(Passes());

        var before = GC.GetAllocatedBytesForCurrentThread();
        var passed = Passes();

        Assert.Equal((true, before), (passed, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void A_port_that_another_box_has_is_refused()
    {
        using var first = new UdpLink(new UdpEndpoints(AnyPort, []));

        Assert.Contains(
            $"{first.Local}", Assert.Throws<IOException>(() => new UdpLink(new UdpEndpoints(first.Local, []))).Message);
    }

    [Fact]
    public void There_is_no_default_address() => Assert.Null(Settings.Parse("[v2x]\nstation = 5", "edge.toml").V2x.Link);

    [Theory]
    [InlineData("listen = '127.0.0.1'", "address and a port")]
    [InlineData("listen = 'localhost:4400'", "numeric")]
    [InlineData("listen = '4400'", "numeric")]
    [InlineData("send_to = '127.0.0.1:4400'", "needs `listen`")]
    [InlineData("send_to = ['[::1]:4400']\nlisten = '127.0.0.1:4401'", "mixes")]
    [InlineData("interface = 'lo'\nlisten = '127.0.0.1:4401'", "IPv4 address")]
    public void A_wrong_address_is_refused_with_its_line(string keys, string advice) => Assert.Matches(
        $"^edge.toml:2: v2x.*{advice}", Assert.Throws<InputException>(() => Settings.Parse($"[v2x]\n{keys}", "edge.toml"))
            .Message);
}
