using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;
using RabbitMQ.Client;
using Routing.Platform.Hosting;
using Routing.Platform.Servers;

namespace Routing.Services.Tests;

/// <summary>How the addresses of the servers are read. Nothing here connects.</summary>
public class ServerSettingsTests
{
    /// <summary>Every piece of a password between two signs starts with this, so that any leak shows.</summary>
    private const string Mark = "zq";

    private const string Signs = ",,,==::@@//?#%&+;$ \"'\\[]{}<>|^`é\t";

    [Theory]
    [InlineData("amqp://host", "guest|guest|host|5672|/|False")]
    [InlineData("amqps://ann:pass@host/", "ann|pass|host|5671|/|True")]
    [InlineData("AMQPS://ann:pass@host:443/%2F", "ann|pass|host|443|/|True")]
    [InlineData("amqp://ann:pass@host:5671/team/", "ann|pass|host|5671|team|False")]
    [InlineData("amqp://a%40b:p:a+s%2541@[::1]:99/a%2Fb%20c", "a@b|p:a+s%41|::1|99|a/b c|False")]
    public void The_scheme_decides_on_TLS_and_the_rest_of_a_URL_is_decoded_once(string url, string expected)
    {
        var read = Factory(new() { RabbitMq = url });

        Assert.Equal(
            expected,
            string.Join('|', read.UserName, read.Password, read.HostName, read.Port, read.VirtualHost, read.Ssl.Enabled)
        );
    }

    [Fact]
    public void A_URL_may_set_the_heartbeat() =>
        Assert.Equal(7, Factory(new() { RabbitMq = "amqp://host/?heartbeat=7" }).RequestedHeartbeat.TotalSeconds);

    [Theory]
    [InlineData("host:6379,password=a=b", 1)]
    [InlineData("password=a=b,host", 1)]
    [InlineData("one,two,password=a=b,three:6379,ssl=true", 3)]
    public void A_password_may_stand_anywhere_in_the_list_for_Redis(string list, int servers)
    {
        var options = RedisAddress.Read(new() { Redis = list });

        Assert.Equal(("a=b", servers), (options.Password, options.EndPoints.Count));
    }

    [Fact]
    public void Any_password_arrives_whole_when_it_is_encoded_or_a_setting_of_its_own() =>
        Assert.All(Passwords(), password =>
        {
            var encoded = Uri.EscapeDataString(password);
            Assert.Equal(password, Factory(new() { RabbitMq = $"amqp://ann:{encoded}@host" }).Password);
            Assert.Equal(
                password,
                Factory(new() { RabbitMq = "amqp://ann@host", RabbitMqPassword = password }).Password
            );
            Assert.Equal(password, RedisAddress.Read(new() { Redis = "host", RedisPassword = password }).Password);
        });

    [Fact]
    public void No_piece_of_a_password_in_an_address_is_printed_or_taken_for_a_server() =>
        Assert.All(Passwords(), password =>
        {
            foreach (var url in new[] { $"amqp://ann:{password}@host/", $"amqp://ann:12{password}@host" })
                Assert.Matches(
                    "^host$|^Routing__RabbitMq: ",
                    Outcome(() => Factory(new() { RabbitMq = url }).HostName)
                );
            foreach (
                var list in new[]
                {
                    $"host,password={password}",
                    $"password={password},host",
                    $"redis://:{password}@host",
                }
            )
                Outcome(() => string.Join(' ', RedisAddress.Read(new() { Redis = list }).EndPoints));
        });

    [Theory]
    [InlineData("RabbitMq", "amqp://host/a/b", "%2F")]
    [InlineData("RabbitMq", "rabbitmq://ann:zq@host", "not an address")]
    [InlineData("RabbitMqPassword", "zq", "Give it once")]
    [InlineData("RabbitMqCaFile", "ca.pem", "amqps://")]
    [InlineData("Redis", "", "not a list")]
    [InlineData("Redis", "host;password=zq", "not a list")]
    [InlineData("Redis", "host,password=zq,zq=1", "Routing__RedisPassword")]
    [InlineData("RedisPassword", "zq", "Give it once")]
    [InlineData("RedisCaFile", "ca.pem", "ssl=true")]
    [InlineData("ApiKeys", "zq-key-without-an-owner", "Routing__ApiKeys__NAME")]
    [InlineData("Slots", "zq' value", "Routing:Slots")]
    [InlineData("RedisPasword", "zq", "RedisPasword")]
    [InlineData("MetricsUrl", "9464", "http://127.0.0.1:9464")]
    public void A_setting_that_cannot_be_used_is_explained_without_its_value(string name, string value, string hint)
    {
        var given = new Dictionary<string, string?>
        {
            ["Routing:RabbitMq"] = "amqp://ann:zq@host",
            ["Routing:Redis"] = "host,password=zq",
            [$"Routing:{name}"] = value,
        };

        var outcome = Outcome(() =>
        {
            var settings = Settings.Read(new ConfigurationBuilder().AddInMemoryCollection(given).Build());
            settings.Validate();
            Factory(settings);
            RedisAddress.Read(settings);
            return "accepted";
        });

        Assert.Contains(hint, outcome);
    }

    [Fact]
    public async Task A_service_stops_on_a_password_with_a_comma_and_prints_none_of_it()
    {
        var settings = new Dictionary<string, string>
        {
            ["Routing__RabbitMq"] = $"amqp://127.0.0.1:{Daemon.FreePorts()}",
            ["Routing__Redis"] = $"127.0.0.1:{Daemon.FreePorts()},password=zq1,zq2=zq3",
        };
        using var service = Daemon.Dotnet("Routing.Master", [], settings);

        await service.Says("Routing__RedisPassword");
        await service.Process.WaitForExitAsync();

        Assert.Equal(2, service.Process.ExitCode);
        Assert.DoesNotContain(Mark, service.Log);
    }

    private static ConnectionFactory Factory(Settings settings) =>
        new Broker(settings, NullLogger<Broker>.Instance).NewConnectionFactory();

    /// <summary>What was read, or why it was refused. Neither may hold a piece of a password.</summary>
    private static string Outcome(Func<string> read)
    {
        string outcome;
        try
        {
            outcome = read();
        }
        catch (InputException error)
        {
            Assert.Null(error.InnerException);
            outcome = error.Message;
        }

        Assert.DoesNotContain(Mark, outcome);
        return outcome;
    }

    private static IEnumerable<string> Passwords()
    {
        var random = new Random(1);
        for (var count = 0; count < 3_000; count++)
        {
            var signs = random.GetItems<char>(Signs, random.Next(1, 5));
            yield return string.Concat(signs.Select(sign => random.Next(4) == 0 ? $"{sign}" : $"{sign}{Mark}"));
        }
    }
}
