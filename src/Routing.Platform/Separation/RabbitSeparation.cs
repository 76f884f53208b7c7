using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using Routing.Platform.Servers;

namespace Routing.Platform.Separation;

/// <summary>
/// Separation traffic on RabbitMQ.Client: one shared queue of short-lived requests, and answers by direct reply-to.
/// </summary>
internal sealed class RabbitSeparation(Broker broker, string queue, ILogger<RabbitSeparation> log)
    : ISeparationTransport
{
    public const string Queue = "routing-separation";
    public const string HelpQueue = "routing-help";

    private const string Replies = "amq.rabbitmq.reply-to";
    private const string RequestType = "separation-request/1";
    private const string AnswerType = "separation-answer/1";

    // A request that has waited this long is about a point that the master has left.
    private const int RequestLifeMilliseconds = 10_000;
    private const int MostQueuedRequests = 10_000;

    /// <summary>How often the workers are counted, and a lost connection is tried again.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.5);

    private volatile IChannel? outgoing;
    private volatile int workers;

    public int Workers => outgoing is { IsOpen: true } ? workers : 0;

    public Task Listen(Action<string, SeparationAnswer> receive, CancellationToken stopping) =>
        StayConnected(
            1,
            async channel =>
            {
                var consumer = new AsyncEventingBasicConsumer(channel);
                consumer.ReceivedAsync += (_, message) =>
                {
                    if (
                        Read<SeparationAnswer>(message, AnswerType) is { } answer
                        && message.BasicProperties.CorrelationId is { } solve
                    )
                        receive(solve, answer);
                    return Task.CompletedTask;
                };
                await channel.BasicConsumeAsync(Replies, autoAck: true, consumer, stopping);
                outgoing = channel;
            },
            stopping
        );

    public void Post(string solve, SeparationRequest request)
    {
        var properties = new BasicProperties
        {
            Type = RequestType,
            CorrelationId = solve,
            ReplyTo = Replies,
        };
        if (outgoing is { IsOpen: true } channel)
            _ = channel
                .BasicPublishAsync("", queue, false, properties, JsonSerializer.SerializeToUtf8Bytes(request))
                .AsTask();
    }

    public Task Serve(
        Func<SeparationRequest, Task<SeparationAnswer?>> separate,
        int atOnce,
        CancellationToken stopping
    ) =>
        StayConnected(
            atOnce,
            async channel =>
            {
                await channel.BasicQosAsync(0, 1, global: false, stopping);

                // A consumer for each slot, because masters count consumers to decide how many shares to make.
                for (var slot = 0; slot < atOnce; slot++)
                {
                    var consumer = new AsyncEventingBasicConsumer(channel);
                    consumer.ReceivedAsync += async (_, message) =>
                    {
                        await Reply(channel, message, separate);
                        await channel.BasicAckAsync(message.DeliveryTag, multiple: false);
                    };
                    await channel.BasicConsumeAsync(queue, autoAck: false, consumer, stopping);
                }
            },
            stopping
        );

    private async Task Reply(
        IChannel channel,
        BasicDeliverEventArgs message,
        Func<SeparationRequest, Task<SeparationAnswer?>> separate
    )
    {
        var request = Read<SeparationRequest>(message, RequestType);
        if (request is null || message.BasicProperties.ReplyTo is not { } master)
            return;
        if (await separate(request) is not { } answer)
            return;
        var properties = new BasicProperties
        {
            Type = AnswerType,
            CorrelationId = message.BasicProperties.CorrelationId,
        };
        await channel.BasicPublishAsync(
            "",
            master,
            mandatory: false,
            properties,
            JsonSerializer.SerializeToUtf8Bytes(answer)
        );
    }

    private T? Read<T>(BasicDeliverEventArgs message, string type)
        where T : class
    {
        try
        {
            return message.BasicProperties.Type == type
                ? JsonSerializer.Deserialize<T>(message.Body.Span)
                : throw new JsonException();
        }
        catch (JsonException)
        {
            log.LogWarning("Dropped a message that is not a {Type}", type);
            return null;
        }
    }

    private async Task StayConnected(int atOnce, Func<IChannel, Task> start, CancellationToken stopping)
    {
        var factory = broker.NewConnectionFactory();
        factory.AutomaticRecoveryEnabled = false;
        factory.ConsumerDispatchConcurrency = (ushort)atOnce;

        var limits = new Dictionary<string, object?>
        {
            ["x-message-ttl"] = RequestLifeMilliseconds,
            ["x-max-length"] = MostQueuedRequests,
        };
        var wasConnected = true;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await using var connection = await factory.CreateConnectionAsync(stopping);
                await using var channel = await connection.CreateChannelAsync(
                    new(false, false, consumerDispatchConcurrency: (ushort)atOnce),
                    stopping
                );
                await channel.QueueDeclareAsync(
                    queue,
                    durable: true,
                    exclusive: false,
                    autoDelete: false,
                    limits,
                    cancellationToken: stopping
                );
                await start(channel);
                wasConnected = true;
                while (true)
                {
                    workers = (int)await channel.ConsumerCountAsync(queue, stopping);
                    await Task.Delay(PollInterval, stopping);
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                if (wasConnected)
                    log.LogWarning(
                        "The broker is away ({Cause}). Masters work alone until it is back",
                        (error.InnerException ?? error).GetType().Name
                    );
                wasConnected = false;
            }

            await Task.Delay(PollInterval, stopping);
        }
    }
}
