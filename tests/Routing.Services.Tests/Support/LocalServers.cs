namespace Routing.Services.Tests.Support;

/// <summary>Private servers on loopback, started by the scripts in deploy/local.</summary>
internal static class LocalServers
{
    public static void RequireBoth()
    {
        Tool.Require("redis-server");
        var program = Environment.GetEnvironmentVariable("RABBITMQ_SERVER") ?? "/usr/lib/rabbitmq/bin/rabbitmq-server";
        Installed.Require(File.Exists(program) ? program : null, "RabbitMQ");
    }

    public static Daemon Redis(Scratch scratch, int port, string password, string config = "")
    {
        Tool.Require("redis-server");
        return Script(
            "redis",
            [scratch.Path("redis"), $"{port}"],
            new() { ["SERVER_PASSWORD"] = password, ["SERVER_CONFIG"] = config }
        );
    }

    /// <summary>It also takes the two ports after <paramref name="port"/>, and logs each connection.</summary>
    public static Daemon RabbitMq(Scratch scratch, int port, string password, string config = "") =>
        Script(
            "rabbitmq",
            [scratch.Path("rabbitmq"), $"{port}", $"{port + 1}", $"{port + 2}"],
            new()
            {
                ["SERVER_PASSWORD"] = password,
                ["SERVER_CONFIG"] = config,
                ["SERVER_LOG_LEVEL"] = "info",
            }
        );

    public static Daemon Dashboard(int pagePort, int otlpPort) =>
        Script("dashboard", [$"{pagePort}", $"{otlpPort}"], []);

    private static Daemon Script(string name, string[] arguments, Dictionary<string, string> environment) =>
        new("bash", [Repository.Path($"deploy/local/{name}"), .. arguments], environment);
}
