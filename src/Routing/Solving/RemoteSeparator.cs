using System.Text.Json;

namespace Routing.Solving;

/// <summary>
/// Shares each search for cuts among a host's workers, and goes on as soon as one has found some; later answers join a later round.
/// It searches by itself where that has been quicker than the round trip, and when workers are absent or silent.
/// Work that is known to be costly always goes to the workers, and all their answers are waited for.
/// </summary>
internal sealed class RemoteSeparator<TPoint, TCut>(
    ISolveHost host,
    ISeparator<TPoint, TCut> local,
    SolveClock clock,
    bool isCostly = false
) : ISeparator<TPoint, TCut>
    where TCut : class
{
    private const int MostShares = 16;

    /// <summary>One search in this many goes the slower way, to see whether it still is.</summary>
    private const int TrialEvery = 8;
    private const double ProbeSeconds = 0.2;
    private const double ClockCheckSeconds = 0.05;

    private readonly Dictionary<TCut, string> finders = new(ReferenceEqualityComparer.Instance);
    private readonly bool isCostly = isCostly;
    private readonly double leastPatience = isCostly ? 5 : 0.25;
    private long round;
    private long searches;
    private double secondsHere;
    private double secondsThere;
    private double nextProbe;
    private bool workersAnswer = isCostly;

    public IEnumerable<TCut> Known => host.KnownCuts.Select(Wire.Decode<TCut>).OfType<TCut>();

    /// <summary>The other end: what a worker runs for each request.</summary>
    public static Func<byte[], SeparationShare, byte[]> Serve(
        Func<TPoint, SeparationShare, IReadOnlyList<TCut>> separate
    ) =>
        (point, share) =>
            JsonSerializer.SerializeToUtf8Bytes(separate(JsonSerializer.Deserialize<TPoint>(point)!, share));

    public IReadOnlyList<TCut> Separate(TPoint point, bool urgent)
    {
        finders.Clear();
        while (host.Take(TimeSpan.Zero) is { } late)
            Receive(late);
        if (!urgent)
            return [.. finders.Keys];

        var started = clock.Seconds;
        var shares = Math.Min(host.Workers, MostShares);
        var delegates = shares > 0 && workersAnswer && (isCostly || IsWorkersTurn());
        if (delegates || (shares > 0 && !workersAnswer && started >= nextProbe))
            Post(point, shares);
        if (delegates)
            workersAnswer = Await(shares, started + leastPatience + 10 * Math.Max(secondsHere, secondsThere));
        if (delegates && workersAnswer)
        {
            secondsThere = double.Lerp(secondsThere, clock.Seconds - started, 0.1);
            return [.. finders.Keys];
        }

        started = clock.Seconds;
        var own = local.Separate(point, urgent);
        secondsHere = double.Lerp(secondsHere, clock.Seconds - started, 0.1);
        return [.. finders.Keys, .. own];
    }

    public void Adopted(TCut cut) =>
        host.Adopted(JsonSerializer.SerializeToUtf8Bytes(cut), finders.GetValueOrDefault(cut));

    private bool IsWorkersTurn() => (secondsThere <= secondsHere) != (++searches % TrialEvery == 0);

    private void Post(TPoint point, int shares)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(point);
        round = round + 1;
        nextProbe = clock.Seconds + ProbeSeconds;
        for (var part = 0; part < shares; part++)
            host.Post(round, new(part, shares), bytes);
    }

    private bool Await(int shares, double deadline)
    {
        while (clock.Seconds < deadline && !clock.IsOver)
        {
            if (
                host.Take(TimeSpan.FromSeconds(ClockCheckSeconds)) is { } answer
                && Receive(answer) is var found
                && answer.Round == round
                && ((found && !isCostly) || --shares == 0)
            )
                return true;
        }

        return false;
    }

    private bool Receive(SeparationAnswer answer)
    {
        var cuts = Wire.Decode<TCut?[]>(answer.Cuts) ?? [];
        foreach (var cut in cuts.OfType<TCut>())
            finders[cut] = answer.Worker;
        workersAnswer = true;
        return cuts.Length > 0;
    }
}
