using System.Globalization;
using System.Web;
using MassTransit;
using RabbitMQ.Client;
using Routing.Platform.Hosting;

namespace Routing.Platform.Servers;

/// <summary>
/// How to reach RabbitMQ. MassTransit and RabbitMQ.Client each read a URL in their own way, and MassTransit lets the
/// port decide on TLS. So neither sees the URL: it is read here, and no error quotes it.
/// </summary>
internal sealed class Broker
{
    private const string Setting = "Routing__RabbitMq";
    private const string Heartbeat = "heartbeat";

    private readonly string host;
    private readonly int port;
    private readonly string virtualHost;
    private readonly string user;
    private readonly string password;
    private readonly TimeSpan heartbeat;

    /// <summary>Null without TLS.</summary>
    private readonly CertificateCheck? certificates;

    public Broker(Settings settings, ILogger<Broker> log)
    {
        var url = ReadUrl(settings.RabbitMq);
        var usesTls = url.Scheme == "amqps";
        Require.That(
            usesTls || string.IsNullOrEmpty(settings.RabbitMqCaFile),
            $"{Setting}CaFile",
            $"is set, but the connection is in plain text. Start {Setting} with amqps://."
        );
        var defaultPort = usesTls ? AmqpTcpEndpoint.DefaultAmqpSslPort : Protocols.DefaultProtocol.DefaultPort;
        host = url.IdnHost;
        port = url.IsDefaultPort ? defaultPort : url.Port;
        virtualHost = ReadVirtualHost(url);
        (user, password) = ReadLogin(url, settings.RabbitMqPassword);
        heartbeat = ReadHeartbeat(url, log);
        certificates = usesTls ? new CertificateCheck(Setting, settings.RabbitMqCaFile, log) : null;
    }

    public ConnectionFactory NewConnectionFactory()
    {
        var factory = new ConnectionFactory();
        Configure(factory);
        return factory;
    }

    /// <summary>MassTransit offers its factory before each connection, which overrides all its own choices.</summary>
    public void Configure(IRabbitMqBusFactoryConfigurator bus) =>
        bus.Host(host, (ushort)port, virtualHost, server => server.OnRefreshConnectionFactory = factory =>
            {
                Configure(factory);
                return Task.CompletedTask;
            });

    private void Configure(ConnectionFactory factory)
    {
        factory.HostName = host;
        factory.Port = port;
        factory.VirtualHost = virtualHost;
        factory.UserName = user;
        factory.Password = password;
        factory.RequestedHeartbeat = heartbeat;
        factory.Ssl = certificates is null
            ? new SslOption()
            : new SslOption(host, enabled: true) { CertificateValidationCallback = certificates.Accepts };
    }

    private static Uri ReadUrl(string? text)
    {
        // An '@' after the host shows that a '/', '?' or '#' in the password has been taken for the end of the host.
        if (
            Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url.Scheme is "amqp" or "amqps"
            && url.Host.Length > 0
            && !(url.PathAndQuery + url.Fragment).Contains('@')
        )
            return url;
        throw new InputException(
            Setting,
            "is not an address such as amqps://user:password@host:5671/vhost. Percent-encode the signs in a password "
                + $"or a virtual host, such as %40 for @, or give the password in {Setting}Password."
        );
    }

    private static string ReadVirtualHost(Uri url)
    {
        var name = url.AbsolutePath.Trim('/');
        Require.That(!name.Contains('/'), Setting, $"has a '/' in its virtual host. Write it as %2F.");
        return name.Length == 0 ? ConnectionFactory.DefaultVHost : Uri.UnescapeDataString(name);
    }

    private static (string User, string Password) ReadLogin(Uri url, string? separatePassword)
    {
        var login = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var user = login[0].Length > 0 ? login[0] : ConnectionFactory.DefaultUser;
        if (string.IsNullOrEmpty(separatePassword))
            return (user, login.ElementAtOrDefault(1) ?? ConnectionFactory.DefaultPass);
        Require.That(login.Length == 1, $"{Setting}Password", $"is set, and {Setting} has one too. Give it once.");
        return (user, separatePassword);
    }

    private static TimeSpan ReadHeartbeat(Uri url, ILogger log)
    {
        var query = HttpUtility.ParseQueryString(url.Query);
        var isGiven = ushort.TryParse(query[Heartbeat], CultureInfo.InvariantCulture, out var seconds) && seconds > 0;
        if (query.Count > (isGiven ? 1 : 0))
            log.LogWarning("Of the query in {Setting}, all but heartbeat=SECONDS is ignored", Setting);
        return isGiven ? TimeSpan.FromSeconds(seconds) : ConnectionFactory.DefaultHeartbeat;
    }
}
