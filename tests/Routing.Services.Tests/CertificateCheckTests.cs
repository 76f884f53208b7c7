using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging.Abstractions;
using Routing.Platform.Servers;

namespace Routing.Services.Tests;

/// <summary>More kinds of certificate than <see cref="TlsTests"/> starts servers for, in real handshakes.</summary>
public sealed class CertificateCheckTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Authority authority = new();

    [Fact]
    public async Task A_file_may_hold_several_roots() =>
        Assert.True(await Connects(authority.Issue("localhost"), new Authority().Root, authority.Root));

    [Fact]
    public async Task A_self_signed_certificate_is_trusted_only_if_it_is_in_the_file()
    {
        var certificate = Authority.SelfSigned("localhost");

        Assert.True(await Connects(certificate, certificate));
        Assert.False(await Connects(certificate, authority.Root));
    }

    [Fact]
    public async Task An_expired_certificate_is_refused() =>
        Assert.False(await Connects(authority.Issue("localhost", hasExpired: true), authority.Root));

    [Fact]
    public async Task A_certificate_for_clients_is_refused() =>
        Assert.False(await Connects(authority.Issue("localhost", Authority.ForClients), authority.Root));

    [Theory]
    [InlineData("missing.pem", "cannot be read")]
    [InlineData("", "cannot be read")]
    [InlineData("notes.txt", "holds no certificate")]
    public void A_file_without_certificates_is_refused(string name, string fault)
    {
        scratch.Write("notes.txt", "no certificate");

        var error = Assert.Throws<InputException>(() => Check(scratch.Path(name)));

        Assert.StartsWith($"Routing__RedisCaFile: {fault}", error.Message);
    }

    public void Dispose() => scratch.Dispose();

    private static CertificateCheck Check(string caFile) => new("Routing__Redis", caFile, NullLogger.Instance);

    private async Task<bool> Connects(X509Certificate2 certificate, params X509Certificate2[] roots)
    {
        var check = Check(scratch.Write("ca.pem", Authority.Pem(roots)));
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var outgoing = new TcpClient();
        await outgoing.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        using var incoming = await listener.AcceptTcpClientAsync();
        await using var server = new SslStream(incoming.GetStream());
        await using var client = new SslStream(outgoing.GetStream(), false, check.Accepts);
        var chain = SslStreamCertificateContext.Create(certificate, [authority.Intermediate], offline: true);

        var serving = server.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificateContext = chain }
        );
        var error = await Record.ExceptionAsync(() => client.AuthenticateAsClientAsync("localhost"));
        outgoing.Close();
        await serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        Assert.Equal(error is not null, check.HasRefused);
        return error is null;
    }
}
