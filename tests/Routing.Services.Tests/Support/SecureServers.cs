using System.Security.Cryptography.X509Certificates;

namespace Routing.Services.Tests.Support;

/// <summary>
/// A real RabbitMQ and a real Redis, each with a plain port and a port for TLS. Their certificate is for
/// <c>localhost</c>, from a private CA, and their password has the signs that addresses give a meaning.
/// </summary>
public sealed class SecureServers : IDisposable
{
    internal const string Password = "zq1,zq2:zq3@zq4/zq5?zq6=%41+zq7";
    internal const string VirtualHost = "team a/b";

    private readonly Scratch scratch = new();
    private readonly int ports = Daemon.FreePorts(6);
    private Daemon? redis;

    internal int RedisPort => ports;

    internal int RedisTlsPort => ports + 1;

    internal int BrokerTlsPort => ports + 2;

    internal int BrokerPort => ports + 3;

    internal string CaFile => scratch.Path("ca.pem");

    internal string OtherCaFile => scratch.Path("other-ca.pem");

    internal Daemon? Broker { get; private set; }

    internal static string BrokerUrl(string scheme, string host, int port) =>
        $"{scheme}://routing:{Uri.EscapeDataString(Password)}@{host}:{port}/{Uri.EscapeDataString(VirtualHost)}";

    internal async Task Start()
    {
        LocalServers.RequireBoth();
        if (Broker is null)
            Launch();
        await redis!.ListeningOn(RedisTlsPort);
        await Broker!.Says("Server startup complete");
    }

    public void Dispose()
    {
        redis?.Dispose();
        Broker?.Dispose();
        scratch.Dispose();
    }

    private void Launch()
    {
        var authority = new Authority();
        var certificate = authority.Issue("localhost");
        File.WriteAllText(CaFile, Authority.Pem(authority.Root));
        File.WriteAllText(OtherCaFile, Authority.Pem(new Authority().Root));
        var chain = scratch.Write("chain.pem", Authority.Pem(certificate, authority.Intermediate));
        var key = scratch.Write("key.pem", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        var redisConfig = $"""
            tls-port {RedisTlsPort}
            tls-cert-file "{chain}"
            tls-key-file "{key}"
            tls-auth-clients no
            """;
        var brokerConfig = $"""
            listeners.ssl.default = 127.0.0.1:{BrokerTlsPort}
            ssl_options.certfile = {chain}
            ssl_options.keyfile = {key}
            ssl_options.verify = verify_none
            default_vhost = {VirtualHost}
            """;
        redis = LocalServers.Redis(scratch, RedisPort, Password, redisConfig);
        Broker = LocalServers.RabbitMq(scratch, BrokerPort, Password, brokerConfig);
    }
}
