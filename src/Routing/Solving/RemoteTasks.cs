using System.Text.Json;

namespace Routing.Solving;

/// <summary>
/// A part of a solve that is sent to an idle replica. The solve must be able to do without an answer.
/// </summary>
/// <param name="Order">What the replica is sent.</param>
/// <param name="Patience">The seconds after which it counts as lost.</param>
/// <param name="End">Called once, with the answer or with null.</param>
internal sealed record RemoteTask<TOrder, TAnswer>(TOrder Order, double Patience, Action<TAnswer?> End);

/// <summary>Sends tasks to a host's idle replicas and collects the answers, on a thread that mostly waits.</summary>
internal sealed class RemoteTasks<TOrder, TAnswer>(
    IHelpers helpers,
    SolveClock clock,
    Func<RemoteTask<TOrder, TAnswer>?> nextTask
)
    where TAnswer : class
{
    private const double PollSeconds = 0.01;

    /// <summary>The wait after a lost task, so that a failing replica is not flooded with new ones.</summary>
    private const double PauseSeconds = 0.2;

    private readonly Dictionary<long, (RemoteTask<TOrder, TAnswer> Task, double Due)> outstanding = [];
    private long lastId;
    private double pausedUntil;

    /// <summary>The replica's side: wraps its work as a function from an order's bytes to an answer's.</summary>
    public static Func<byte[], byte[]> Serve(Func<TOrder, TAnswer> work) =>
        order => JsonSerializer.SerializeToUtf8Bytes(work(JsonSerializer.Deserialize<TOrder>(order)!));

    public void Run()
    {
        while (!clock.IsOver)
        {
            SendTasks();
            if (helpers.Take(TimeSpan.FromSeconds(PollSeconds)) is { } answer)
                End(answer.Round, Wire.Decode<TAnswer>(answer.Cuts), answer.Worker);
            EndLostTasks();
        }
    }

    private void SendTasks()
    {
        while (outstanding.Count < helpers.Count && clock.Seconds >= pausedUntil && nextTask() is { } task)
        {
            lastId++;
            outstanding[lastId] = (task, clock.Seconds + task.Patience);
            helpers.Post(lastId, JsonSerializer.SerializeToUtf8Bytes(task.Order));
        }
    }

    private void EndLostTasks()
    {
        var lost = outstanding.Where(entry => entry.Value.Due < clock.Seconds || helpers.Count == 0).ToList();
        foreach (var (id, _) in lost)
            End(id, answer: null, helper: null);
    }

    /// <summary>A late or repeated answer finds its task ended, and is ignored.</summary>
    private void End(long id, TAnswer? answer, string? helper)
    {
        if (!outstanding.Remove(id, out var entry))
            return;
        entry.Task.End(answer);
        if (answer is null)
            pausedUntil = clock.Seconds + PauseSeconds;
        else
            helpers.Helped(helper!);
    }
}
