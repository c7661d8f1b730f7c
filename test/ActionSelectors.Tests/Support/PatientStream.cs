using System.Net.Sockets;

namespace ActionSelectors.Tests.Support;

/// <summary>
/// Goes on to read the response when the server has answered early and closed, as browsers do. HttpClient alone would
/// sometimes report the failed write instead.
/// </summary>
public sealed class PatientStream(Socket socket) : NetworkStream(socket, ownsSocket: true)
{
    public static async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, context.DnsEndPoint.Port, cancellation);
        return new PatientStream(socket);
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            await base.WriteAsync(buffer, cancellationToken);
        }
        catch (IOException)
        {
            // If there is no response either, the read fails.
        }
    }
}
