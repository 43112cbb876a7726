using System.Net;
using System.Net.Sockets;
using Edge.Drivers.V2x;

namespace Edge.Runtime.Core;

/// <summary>The keys `listen`, `send_to` and `interface` of a section that opens a UDP link.</summary>
internal static class UdpSettings
{
    /// <summary>
    /// Null without `listen`: there is no default address, so nothing is opened or sent until someone says where.
    /// </summary>
    public static UdpEndpoints? Read(TomlSection section)
    {
        IPEndPoint[] peers = [.. section.Texts("send_to").Select(peer => Endpoint(section, "send_to", peer))];
        var via = section.Text("interface");
        if (section.Text("listen") is not { } text)
        {
            return peers.Length == 0 && via is null
                ? null
                : throw section.Error(
                    via is null ? "send_to" : "interface", "needs `listen` too; add the address and port to receive on");
        }

        var listen = Endpoint(section, "listen", text);
        return peers.All(peer => peer.AddressFamily == listen.AddressFamily)
            ? new UdpEndpoints(listen, peers, via is null ? null : Interface(section, via, listen))
            : throw section.Error("send_to", "mixes IPv4 and IPv6 with `listen`; use one of them throughout");
    }

    // Names are refused: a look-up could hold up the start, and a car has no name server.
    private static IPEndPoint Endpoint(TomlSection section, string key, string text) =>
        IPEndPoint.TryParse(text, out var endpoint) && endpoint.Port != 0 && (text.StartsWith('[') || text.Count('.') == 3)
            ? endpoint
            : throw section.Error(key, $"cannot be \"{text}\"; write a numeric address and a port, as in \"127.0.0.1:4400\"");

    private static IPAddress Interface(TomlSection section, string text, IPEndPoint listen) =>
        IPAddress.TryParse(text, out var address) && address.AddressFamily == AddressFamily.InterNetwork
        && listen.AddressFamily == AddressFamily.InterNetwork
            ? address
            : throw section.Error("interface", $"cannot be \"{text}\"; write its IPv4 address, or add %NAME to an IPv6 group");
}
