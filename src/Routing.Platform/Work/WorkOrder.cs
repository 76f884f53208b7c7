using MassTransit;
using Routing.Platform.Jobs;

namespace Routing.Platform.Work;

/// <summary>Prompts a worker to look at one part of a job. It may be lost, late or repeated.</summary>
/// <param name="Version">The version of the message.</param>
/// <param name="Job">The job's id.</param>
/// <param name="Stage">The stage's name, as text so that an unknown one still reaches its job.</param>
/// <param name="Part">The part of that stage.</param>
[MessageUrn("routing:work-order")]
[EntityName("routing-work-order")]
public sealed record WorkOrder(int Version, string Job, string Stage, int Part);

/// <summary>
/// Sends work orders. A send that fails is only logged, because the gateway's job monitor sends it again.
/// </summary>
internal sealed class Dispatcher(IBus bus, ILogger<Dispatcher> log)
{
    public const int Version = 1;

    private static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(2);

    public static string ServiceOf(Stage stage) =>
        stage switch
        {
            Stage.Estimate or Stage.Tune or Stage.Backtest => "estimator",
            Stage.Solve => "master",
            Stage.Evaluate => "evaluator",
            _ => "gateway",
        };

    public static string QueueOf(Stage stage) => $"routing-{ServiceOf(stage)}";

    public Task SendAll(Job job) => Task.WhenAll(job.Parts.Select((_, part) => Send(job.Id, job.Stage, part)));

    public async Task Send(string job, Stage stage, int part)
    {
        async Task Deliver(CancellationToken timeout)
        {
            var endpoint = await bus.GetSendEndpoint(new Uri($"queue:{QueueOf(stage)}"));
            await endpoint.Send(new WorkOrder(Version, job, Names.Of(stage), part), timeout);
        }

        try
        {
            using var timeout = new CancellationTokenSource(SendTimeout);
            await Deliver(timeout.Token).WaitAsync(timeout.Token);
        }
        catch (Exception error)
        {
            log.LogWarning(
                "The order for stage {Stage} of job {Job} was not sent ({Cause}), and will be sent again",
                stage,
                job,
                error.GetType().Name
            );
        }
    }
}

/// <summary>The one consumer of every service.</summary>
internal sealed class WorkOrderConsumer(WorkRunner runner) : IConsumer<WorkOrder>
{
    public Task Consume(ConsumeContext<WorkOrder> context) => runner.Take(context.Message);
}
