using System.Collections.Concurrent;
using System.Diagnostics;
using Routing.Platform.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Stores;

namespace Routing.Platform.Work;

/// <summary>
/// Runs the parts that work orders name, under leases, a few at a time, and hands them back when the service must stop.
/// </summary>
internal sealed class WorkRunner(
    IEnumerable<IStageWorker> workers,
    JobRepository repository,
    Dispatcher dispatcher,
    Settings settings,
    Telemetry telemetry,
    ILogger<WorkRunner> log
) : IHostedLifecycleService, IDisposable
{
    private static readonly TimeSpan WaitForSlot = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> slots = new();
    private readonly ConcurrentDictionary<Task, bool> running = new();
    private readonly CancellationTokenSource handOver = new();
    private readonly CancellationTokenSource giveUp = new();
    private volatile bool draining;

    /// <summary>
    /// Returning acknowledges the order. Short work is done first, which keeps further orders in the queue for idle
    /// workers. Long work goes on under its lease alone, because a broker takes back a message that is held for half an
    /// hour.
    /// </summary>
    public async Task Take(WorkOrder order)
    {
        var worker = workers.FirstOrDefault(worker => Names.Of(worker.Stage) == order.Stage);
        if (order.Version != Dispatcher.Version || worker is null)
        {
            var reason =
                "A message for this job could not be understood "
                + $"(version {order.Version}, stage {Names.Quote(order.Stage ?? "")}). "
                + "Send the job again.";
            await Outages.Outlast(
                () =>
                    repository.Change(order.Job, job =>
                        job.HasEnded()
                            ? null
                            : job.End(JobState.Failed, DateTimeOffset.UtcNow, settings.Retention, reason)
                    ),
                giveUp.Token
            );
            return;
        }

        var slot = slots.GetOrAdd(Dispatcher.ServiceOf(worker.Stage), _ => new(settings.Slots));

        // A draining service keeps each slot that it gets, so that it passes orders on at a calm pace.
        if (!await slot.WaitAsync(WaitForSlot) || draining)
        {
            // Going round the queue is no step of the job, and would add spans without end.
            Activity.Current = null;
            await dispatcher.Send(order.Job, worker.Stage, order.Part);
            return;
        }

        var work = Run(worker, order, slot);
        running[work] = true;
        _ = work.ContinueWith(done => running.TryRemove(done, out _), TaskScheduler.Default);
        await Task.WhenAny(work, Task.Delay(settings.Hold, handOver.Token));
    }

    /// <summary>This runs before the bus and the stores stop.</summary>
    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        draining = true;
        handOver.CancelAfter(settings.Drain);
        giveUp.CancelAfter(settings.Drain + LastWrites);
        await Task.WhenAll(running.Keys).WaitAsync(cancellationToken);
    }

    public Task StartingAsync(CancellationToken cancellationToken)
    {
        repository.Ended += RecordEnd;
        return Task.CompletedTask;
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
        handOver.Dispose();
        giveUp.Dispose();
    }

    private async Task Run(IStageWorker worker, WorkOrder order, SemaphoreSlim slot)
    {
        try
        {
            using var lease = await Outages.Outlast(
                () => Lease.Claim(repository, settings, order.Job, worker.Stage, order.Part),
                giveUp.Token
            );
            if (lease is not null)
                await Run(worker, lease);
        }
        catch (Exception error)
        {
            log.LogError(
                error,
                "Stage {Stage} of job {Job} was left for the gateway to send again",
                worker.Stage,
                order.Job
            );
        }
        finally
        {
            slot.Release();
        }
    }

    private async Task Run(IStageWorker worker, Lease lease)
    {
        var job = lease.Job;
        var stage = worker.Stage;
        using var span = Telemetry.StartSpan(Names.Of(stage), Dispatcher.ServiceOf(stage), job.Trace, job.Id);
        using var stopping = handOver.Token.Register(lease.Stop);
        telemetry.QueueWait.Record(
            (DateTimeOffset.UtcNow - job.Parts[lease.Part].Queued).TotalSeconds,
            Telemetry.Tag("stage", Names.Of(stage))
        );
        log.LogInformation("Took part {Part} of stage {Stage} of job {Job}", lease.Part, stage, job.Id);

        var work = Task.Run(() => Outages.Outlast(() => worker.Run(lease), lease.Stopping));
        await lease.KeepAlive(work);
        var fault = work.Exception?.InnerException;
        if (handOver.IsCancellationRequested || fault is StoreException)
        {
            if (await Outages.Outlast(lease.Release, giveUp.Token) is not null)
                await dispatcher.Send(job.Id, stage, lease.Part);
            return;
        }

        if (fault is not null)
            span?.SetStatus(ActivityStatusCode.Error, fault.GetType().Name);
        if (fault is not (null or InputException))
            log.LogError(fault, "Stage {Stage} of job {Job} failed", stage, job.Id);
        var reason = (fault as InputException)?.Message
            ?? $"An internal error ({fault?.GetType().Name}) ended the stage '{Names.Of(stage)}'. "
                + "The service's log has the details.";
        var after = await Outages.Outlast(
            () => work.IsCompletedSuccessfully ? lease.Complete(work.Result) : lease.Fail(reason),
            giveUp.Token
        );
        if (after is null)
        {
            log.LogWarning(
                "Stage {Stage} of job {Job} was taken over or cancelled, so this outcome is dropped",
                stage,
                job.Id
            );
        }
        else if (!after.HasEnded() && after.Stage != stage)
        {
            await dispatcher.SendAll(after);
        }
    }

    private void RecordEnd(Job job)
    {
        telemetry.JobsEnded.AddOrUpdate(job.State, 1, (_, count) => count + 1);
        log.LogInformation("Job {Job} ended as {State}", job.Id, job.State);
    }
}
