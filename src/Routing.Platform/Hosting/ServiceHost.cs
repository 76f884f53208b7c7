using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Separation;
using Routing.Platform.Servers;
using Routing.Platform.Stores;
using Routing.Platform.Work;

namespace Routing.Platform.Hosting;

/// <summary>One of the five services, as something that a process can host.</summary>
internal interface IService
{
    /// <summary>The stages whose queue it consumes.</summary>
    Stage[] Stages { get; }

    void Add(WebApplicationBuilder builder, Settings settings);

    void Map(WebApplication app, Settings settings) { }
}

/// <summary>Hosts services in a process: settings, logs, telemetry, health, the store and both transports.</summary>
internal static class ServiceHost
{
    private const int FailureStatus = 1;
    private const int BadSettingsStatus = 2;

    // The pool starts with enough threads for the blocking work of every slot, in every service of the process.
    private const int PoolThreadsPerSlot = 8;
    private const int CompletionPortThreads = 4;

    /// <summary>The time after the drain for the last writes, and for the bus and the store to close.</summary>
    private static readonly TimeSpan ShutdownMargin = TimeSpan.FromSeconds(20);

    private static readonly string[] AddressKeys = ["urls", "http_ports", "https_ports"];

    /// <summary>Returns the exit status: 2 for settings that cannot be used.</summary>
    public static async Task<int> Run(string name, string[] args, params IService[] services)
    {
        try
        {
            await using var app = await Build(name, args, services);
            await app.StartAsync();
            app.Logger.LogInformation("Listening on {Addresses}", string.Join(' ', app.Urls));
            await app.WaitForShutdownAsync();
            return 0;
        }
        catch (Exception error)
            when (error is InputException or IOException or FormatException or System.Net.Sockets.SocketException)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is InputException or FormatException ? BadSettingsStatus : FailureStatus;
        }
    }

    private static async Task<WebApplication> Build(string name, string[] args, IService[] services)
    {
        // The variable overrides MassTransit's own switch, so it is set too.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory }
        );
        await Sidecar.AddSecrets(builder.Configuration, Settings.Read(builder.Configuration));
        var settings = Settings.Read(builder.Configuration);
        settings.Validate();

        // Work blocks pool threads, and heartbeats must not wait for the pool to grow.
        ThreadPool.SetMinThreads(
            Environment.ProcessorCount
                + PoolThreadsPerSlot * settings.Slots
                + settings.Threads
                + settings.SeparatorThreads,
            CompletionPortThreads
        );
        builder.WebHost.UseKestrelHttpsConfiguration();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = settings.Drain + ShutdownMargin);
        builder
            .Services.AddSingleton(settings)
            .AddSingleton<JobRepository>()
            .AddSingleton<Dispatcher>()
            .AddSingleton<WorkRunner>();
        builder.Services.AddHostedService(provider => provider.GetRequiredService<WorkRunner>());
        Health.AddTo(builder.Services);
        AddLogs(builder, settings);
        Telemetry.AddTo(builder, name, settings);
        AddServers(
            builder.Services,
            settings,
            [.. services.SelectMany(service => service.Stages).Select(Dispatcher.QueueOf).Distinct()]
        );
        foreach (var service in services)
            service.Add(builder, settings);
        if (Array.TrueForAll(AddressKeys, key => string.IsNullOrEmpty(builder.Configuration[key])))
            builder.WebHost.UseUrls("http://127.0.0.1:0");

        var app = builder.Build();

        // Settings for the servers that cannot be used, or a file that cannot hold jobs, stop the start.
        app.Services.GetService<Broker>();
        app.Services.GetRequiredService<IJobStore>();
        Health.Map(app);
        foreach (var service in services)
            service.Map(app, settings);
        return app;
    }

    private static void AddLogs(WebApplicationBuilder builder, Settings settings)
    {
        builder
            .Logging.ClearProviders()
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("MassTransit", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting.Internal", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical);
        if (settings.Data is null)
            builder.Logging.AddJsonConsole(json =>
            {
                json.IncludeScopes = true;
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "O";
            });
        else
            builder.Logging.AddSimpleConsole(plain =>
            {
                plain.SingleLine = true;
                plain.TimestampFormat = "HH:mm:ss ";
            });
    }

    private static void AddServers(IServiceCollection services, Settings settings, string[] queues)
    {
        services.AddSingleton<WatchedStore>();
        services.AddSingleton<IJobStore>(provider => provider.GetRequiredService<WatchedStore>());
        services.AddHostedService(provider => provider.GetRequiredService<WatchedStore>());
        if (settings.Data is { } path)
        {
            services.AddSingleton<IStoreServer>(_ => new SqliteJobStore(path));
            services.AddSingleton<ISeparationTransport, InMemorySeparation>();
        }
        else
        {
            services.AddSingleton<IStoreServer, RedisJobStore>();
            services.AddSingleton<Broker>();
            services.AddSingleton<ISeparationTransport>(provider =>
                ActivatorUtilities.CreateInstance<RabbitSeparation>(provider, RabbitSeparation.Queue)
            );
        }

        void AddQueues(IBusRegistrationContext context, IBusFactoryConfigurator bus)
        {
            foreach (var queue in queues)
            {
                bus.ReceiveEndpoint(queue, endpoint =>
                {
                    endpoint.PrefetchCount = settings.Slots;
                    endpoint.ConcurrentMessageLimit = settings.Slots;
                    endpoint.ConfigureConsumeTopology = false;
                    endpoint.Consumer(() => new WorkOrderConsumer(context.GetRequiredService<WorkRunner>()));
                });
            }
        }

        services.AddMassTransit(transit =>
        {
            transit.DisableUsageTelemetry();
            if (settings.Data is not null)
            {
                transit.UsingInMemory(AddQueues);
                return;
            }

            transit.UsingRabbitMq(
                (context, bus) =>
                {
                    context.GetRequiredService<Broker>().Configure(bus);
                    AddQueues(context, bus);
                }
            );
        });
    }
}
