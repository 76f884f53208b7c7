using RabbitMQ.Client;
using Routing.Platform.Separation;
using StackExchange.Redis;

namespace Routing.Services.Tests;

/// <summary>The services on real servers with TLS. A master has both of RabbitMQ's clients, and Redis's.</summary>
public class TlsTests(SecureServers servers) : IClassFixture<SecureServers>
{
    [SkippableFact]
    public async Task A_job_runs_over_TLS_with_a_private_CA_and_signs_in_the_password_and_virtual_host()
    {
        await servers.Start();
        var settings = Settings("localhost", servers.CaFile);
        using var gateway = Service("Gateway", settings);
        using var estimator = Service("Estimator", settings);
        using var master = Service("Master", settings);
        using var separator = Service("Separator", settings);
        Daemon[] services = [gateway, estimator, master, separator];
        await Task.WhenAll(services.Select(service => service.Ready()));
        using var api = new Api(await gateway.Address());

        var job = await api.Ended(await api.Submit(Api.Small, "days=0"));

        Assert.Equal("optimal", (string?)job["result"]!["status"]);
        await using var connection = await ConnectToBroker("observer");
        await using var channel = await connection.CreateChannelAsync();
        await Eventually.Holds(
            async () => await channel.ConsumerCountAsync(RabbitSeparation.Queue) == 1,
            () => separator.Log
        );
        Assert.All(services, AssertNoPasswordInLog);
    }

    [SkippableTheory]
    [InlineData("127.0.0.1", "ours", "it is for another name")]
    [InlineData("localhost", "other", "it is not trusted")]
    [InlineData("localhost", "system", "it is not trusted")]
    public async Task A_wrong_name_or_an_unknown_issuer_gets_no_password(string host, string ca, string reason)
    {
        await servers.Start();
        using var redis = await ConnectToRedis();
        var redisServer = redis.GetServers().Single();
        await redisServer.ConfigResetStatisticsAsync();
        var logins = await CountLogins();
        var caFile = ca switch
        {
            "ours" => servers.CaFile,
            "other" => servers.OtherCaFile,
            _ => "",
        };

        using var master = Service("Master", Settings(host, caFile));
        await BothClientsFail(master);
        await master.NotReady("The job store's certificate is refused.");

        Assert.Equal(1, master.TimesSaid($"Routing__RabbitMq is refused: {reason}"));
        Assert.Equal(1, master.TimesSaid($"Routing__Redis is refused: {reason}"));
        Assert.Equal(logins + 1, await CountLogins());
        Assert.DoesNotMatch("cmdstat_(auth|hello)", await redisServer.InfoRawAsync("commandstats"));
        AssertNoPasswordInLog(master);

        // The same count does show a login.
        using var another = await ConnectToRedis();
        Assert.Matches("cmdstat_(auth|hello)", await redisServer.InfoRawAsync("commandstats"));
    }

    [SkippableFact]
    public async Task Amqps_never_falls_back_to_plain_text()
    {
        await servers.Start();
        var settings = Settings("localhost", servers.CaFile);
        settings["Routing__RabbitMq"] = SecureServers.BrokerUrl("amqps", "localhost", servers.BrokerPort);
        var logins = await CountLogins();

        using var master = Service("Master", settings);
        await BothClientsFail(master);
        await master.NotReady("The message bus is not connected.");

        Assert.Equal(logins + 1, await CountLogins());
    }

    private static Daemon Service(string name, Dictionary<string, string> settings) =>
        Daemon.Dotnet($"Routing.{name}", ["--urls", "http://127.0.0.1:0"], settings);

    private static async Task BothClientsFail(Daemon master)
    {
        await master.Says("Connection Failed");
        await master.Says("The broker is away");
    }

    private static void AssertNoPasswordInLog(Daemon service) => Assert.DoesNotMatch(@"zq\d", service.Log);

    private Dictionary<string, string> Settings(string host, string caFile) =>
        new()
        {
            ["Routing__RabbitMq"] = SecureServers.BrokerUrl("amqps", host, servers.BrokerTlsPort),
            ["Routing__RabbitMqCaFile"] = caFile,
            ["Routing__Redis"] = $"{host}:{servers.RedisTlsPort},ssl=true",
            ["Routing__RedisPassword"] = SecureServers.Password,
            ["Routing__RedisCaFile"] = caFile,
        };

    /// <summary>
    /// The services have the right password, so RabbitMQ logs a login whenever they send it. This adds one login and
    /// waits for it in the log, so that no earlier one is missed.
    /// </summary>
    private async Task<int> CountLogins()
    {
        var name = Guid.NewGuid().ToString("N");
        await using var connection = await ConnectToBroker(name);
        await servers.Broker!.Says($"{name}.*authenticated");
        return servers.Broker.TimesSaid("authenticated");
    }

    private Task<IConnection> ConnectToBroker(string name) =>
        new ConnectionFactory
        {
            HostName = "127.0.0.1",
            Port = servers.BrokerPort,
            VirtualHost = SecureServers.VirtualHost,
            UserName = "routing",
            Password = SecureServers.Password,
        }.CreateConnectionAsync(name);

    private Task<ConnectionMultiplexer> ConnectToRedis() =>
        ConnectionMultiplexer.ConnectAsync($"127.0.0.1:{servers.RedisPort},allowAdmin=true", options =>
            options.Password = SecureServers.Password
        );
}
