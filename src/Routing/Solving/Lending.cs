using System.Text.Json;

namespace Routing.Solving;

/// <summary>Work that is away with a helper. The lender keeps what it needs to do without an answer.</summary>
/// <param name="Order">What the helper is sent.</param>
/// <param name="Patience">The seconds after which it counts as lost.</param>
/// <param name="End">Called once, with the answer or with null.</param>
internal sealed record Loan<TOrder, TAnswer>(TOrder Order, double Patience, Action<TAnswer?> End);

/// <summary>Keeps a host's idle replicas busy with parts of a solve, from a thread that mostly waits.</summary>
internal sealed class Lending<TOrder, TAnswer>(IHelpers helpers, SolveClock clock, Func<Loan<TOrder, TAnswer>?> lend)
    where TAnswer : class
{
    private const double GlanceSeconds = 0.01;
    private const double PauseSeconds = 0.2;

    private readonly Dictionary<long, (Loan<TOrder, TAnswer> Loan, double Due)> away = [];
    private long latest;
    private double pausedUntil;

    /// <summary>The other end: what a helper runs for each order.</summary>
    public static Func<byte[], byte[]> Serve(Func<TOrder, TAnswer> work) =>
        order => JsonSerializer.SerializeToUtf8Bytes(work(JsonSerializer.Deserialize<TOrder>(order)!));

    public void Run()
    {
        while (!clock.IsOver)
        {
            while (away.Count < helpers.Count && clock.Seconds >= pausedUntil && lend() is { } loan)
            {
                away[++latest] = (loan, clock.Seconds + loan.Patience);
                helpers.Post(latest, JsonSerializer.SerializeToUtf8Bytes(loan.Order));
            }

            if (helpers.Take(TimeSpan.FromSeconds(GlanceSeconds)) is { } answer)
                End(answer.Round, Wire.Decode<TAnswer>(answer.Cuts), answer.Worker);
            foreach (var (id, _) in away.Where(loan => loan.Value.Due < clock.Seconds || helpers.Count == 0).ToList())
                End(id, null, null);
        }
    }

    /// <summary>A late or repeated answer finds its loan ended, and is ignored.</summary>
    private void End(long id, TAnswer? answer, string? helper)
    {
        if (!away.Remove(id, out var entry))
            return;
        entry.Loan.End(answer);
        if (answer is null)
            pausedUntil = clock.Seconds + PauseSeconds;
        else
            helpers.Helped(helper!);
    }
}
