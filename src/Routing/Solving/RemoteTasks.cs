using System.Text.Json;

namespace Routing.Solving;

/// <summary>Work that is away with a helper. The lender keeps what it needs to do without an answer.</summary>
/// <param name="Order">What the helper is sent.</param>
/// <param name="Patience">The seconds after which it counts as lost.</param>
/// <param name="End">Called once, with the answer or with null.</param>
internal sealed record RemoteTask<TOrder, TAnswer>(TOrder Order, double Patience, Action<TAnswer?> End);

/// <summary>Keeps a host's idle replicas busy with parts of a solve, from a thread that mostly waits.</summary>
internal sealed class RemoteTasks<TOrder, TAnswer>(
    IHelpers helpers,
    SolveClock clock,
    Func<RemoteTask<TOrder, TAnswer>?> nextTask
)
    where TAnswer : class
{
    private const double GlanceSeconds = 0.01;
    private const double PauseSeconds = 0.2;

    private readonly Dictionary<long, (RemoteTask<TOrder, TAnswer> RemoteTask, double Due)> away = [];
    private long latest;
    private double pausedUntil;

    /// <summary>The other end: what a helper runs for each order.</summary>
    public static Func<byte[], byte[]> Serve(Func<TOrder, TAnswer> work) =>
        order => JsonSerializer.SerializeToUtf8Bytes(work(JsonSerializer.Deserialize<TOrder>(order)!));

    public void Run()
    {
        while (!clock.IsOver)
        {
            while (away.Count < helpers.Count && clock.Seconds >= pausedUntil && nextTask() is { } task)
            {
                away[++latest] = (task, clock.Seconds + task.Patience);
                helpers.Post(latest, JsonSerializer.SerializeToUtf8Bytes(task.Order));
            }

            if (helpers.Take(TimeSpan.FromSeconds(GlanceSeconds)) is { } answer)
                End(answer.Round, Wire.Decode<TAnswer>(answer.Cuts), answer.Worker);
            foreach (var (id, _) in away.Where(task => task.Value.Due < clock.Seconds || helpers.Count == 0).ToList())
                End(id, null, null);
        }
    }

    /// <summary>A late or repeated answer finds its loan ended, and is ignored.</summary>
    private void End(long id, TAnswer? answer, string? helper)
    {
        if (!away.Remove(id, out var entry))
            return;
        entry.RemoteTask.End(answer);
        if (answer is null)
            pausedUntil = clock.Seconds + PauseSeconds;
        else
            helpers.Helped(helper!);
    }
}
