using System.Diagnostics;
using Routing.Platform.Hosting;
using Routing.Platform.Jobs;

namespace Routing.Platform.Stores;

/// <summary>
/// The store as the services use it. It turns each fault into a <see cref="StoreException"/>, logs its cause once, and
/// probes the store every second, so that an idle service also sees a fault begin and end.
/// </summary>
internal sealed class WatchedStore(IStoreServer store, Telemetry telemetry, ILogger<WatchedStore> log)
    : BackgroundService,
        IJobStore
{
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A fault is over when nothing has failed for this long. A store that is nearly full takes a probe, yet refuses
    /// a large write that is being tried again. The pause also lets living workers renew their leases.
    /// </summary>
    private static readonly TimeSpan RecoveryTime = TimeSpan.FromSeconds(1.5);

    private readonly Lock gate = new();
    private readonly HashSet<StoreFault> logged = [];
    private readonly Stopwatch sinceFailure = new();
    private StoreFault? fault;

    /// <summary>Null while the store works.</summary>
    public StoreFault? Fault
    {
        get
        {
            lock (gate)
                return fault;
        }
    }

    public Task<bool> TryWrite(Job job, Attachments attachments) => Watch(() => store.TryWrite(job, attachments));

    public Task<Job?> Find(string id) => Watch(() => store.Find(id));

    public Task<byte[]?> Attachment(string id, string name) => Watch(() => store.Attachment(id, name));

    public Task<IReadOnlyList<Job>> List(string owner, int skip, int take) =>
        Watch(() => store.List(owner, skip, take));

    public Task<IReadOnlyList<string>> Open() => Watch(store.Open);

    public Task Prune() => Watch(store.Prune);

    /// <summary>Brings <see cref="Fault"/> up to date.</summary>
    public async Task Probe()
    {
        try
        {
            await Watch(store.Probe);
            RecordSuccess();
        }
        catch (StoreException)
        {
            // It has been recorded.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(ProbeInterval);
        do
        {
            await Probe().WaitAsync(stoppingToken);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task Watch(Func<Task> call) =>
        await Watch(async () =>
        {
            await call();
            return true;
        });

    private async Task<T> Watch<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (Exception error) when (store.FaultOf(error) is { } cause)
        {
            RecordFailure(cause);
            throw new StoreException(cause);
        }
    }

    private void RecordFailure(StoreFault cause)
    {
        lock (gate)
        {
            SetFault(cause);
            sinceFailure.Restart();
            if (logged.Add(cause))
                log.LogError(
                    "{Cause} Work waits. {Remedy}",
                    StoreException.Describe(cause),
                    StoreException.Remedy(cause)
                );
        }
    }

    private void RecordSuccess()
    {
        lock (gate)
        {
            if (fault is null || sinceFailure.Elapsed < RecoveryTime)
                return;
            SetFault(null);
            logged.Clear();
            log.LogInformation("The job store works again");
        }
    }

    private void SetFault(StoreFault? cause)
    {
        fault = cause;
        foreach (var possible in Enum.GetValues<StoreFault>())
            telemetry.StoreFaults[possible] = possible == cause ? 1 : 0;
    }
}
