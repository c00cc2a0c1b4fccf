using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Orleans.Configuration;
using Towtank.Geometry;

namespace Towtank.Grains.Hosting;

/// <summary>
/// Where a cluster's silo listens: one port for other silos and one, the gateway, for clients. Both are published in
/// Redis.
/// </summary>
internal sealed record Listener(IPAddress Address, int Port, int GatewayPort)
{
    public static IPAddress Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var address)
                ? address
                : Dns.GetHostAddresses(host, AddressFamily.InterNetwork)[0];
        }
        catch (Exception error) when (error is SocketException or ArgumentException or IndexOutOfRangeException)
        {
            throw new InputException(
                $"--listen {host} is neither an address nor a known host name; give one of this machine's"
            );
        }
    }

    /// <summary>
    /// Checks that the ports are free, since Orleans would share one with another silo in silence. Port 0 picks a free
    /// one.
    /// </summary>
    public Listener Claim()
    {
        using var silo = Bind(Address, Port, "--port");
        using var gateway = Bind(Address, GatewayPort, "--gateway-port");
        return new Listener(Address, ((IPEndPoint)silo.LocalEndPoint!).Port, ((IPEndPoint)gateway.LocalEndPoint!).Port);
    }

    public void Configure(EndpointOptions endpoints)
    {
        endpoints.AdvertisedIPAddress =
            Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any) ? OwnAddress() : Address;
        endpoints.SiloPort = Port;
        endpoints.GatewayPort = GatewayPort;
        endpoints.SiloListeningEndpoint = new IPEndPoint(Address, Port);
        endpoints.GatewayListeningEndpoint = new IPEndPoint(Address, GatewayPort);
    }

    /// <summary>
    /// An address by which others can reach this machine. Many Linux systems give their own name a loopback one.
    /// </summary>
    private static IPAddress OwnAddress() =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .Where(adapter => adapter.OperationalStatus != OperationalStatus.Down)
            .Select(adapter => adapter.GetIPProperties())
            .OrderByDescending(adapter => adapter.GatewayAddresses.Count > 0)
            .SelectMany(adapter => adapter.UnicastAddresses)
            .Select(unicast => unicast.Address)
            .FirstOrDefault(address =>
                address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address)
            )
        ?? throw new InputException(
            "this machine has no IPv4 address but loopback; give --listen the address that others should use"
        );

    private static Socket Bind(IPAddress address, int port, string flag)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(address, port));
            socket.Listen();
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new InputException(
                $"cannot listen on {address}:{port} ({error.Message}); choose another {flag} or --listen"
            );
        }
    }
}
