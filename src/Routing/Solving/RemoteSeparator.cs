using System.Text.Json;

namespace Routing.Solving;

/// <summary>
/// Shares each search for cuts among a host's workers, and goes on as soon as one has found some; later answers join a
/// later round. It searches by itself where that has been quicker than the round trip, and when workers are absent or
/// silent. Work that is known to be costly always goes to the workers, and all their answers are waited for.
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

    /// <summary>How often silent workers are sent a point, to learn whether they are back.</summary>
    private const double ProbeSeconds = 0.2;
    private const double ClockCheckSeconds = 0.05;

    // Workers count as silent after a fixed wait plus a multiple of the time that a search usually takes.
    private const double QuickWaitSeconds = 0.25;
    private const double CostlyWaitSeconds = 5;
    private const double WaitMultiple = 10;

    /// <summary>The weight of the latest search in the moving averages of the time taken.</summary>
    private const double LatestWeight = 0.1;

    private readonly Dictionary<TCut, string> finders = new(ReferenceEqualityComparer.Instance);
    private readonly bool isCostly = isCostly;
    private readonly double leastPatience = isCostly ? CostlyWaitSeconds : QuickWaitSeconds;
    private long round;
    private long searches;
    private double localSeconds;
    private double remoteSeconds;
    private double nextProbe;
    private bool workersAreAnswering = isCostly;

    public IEnumerable<TCut> Known => host.KnownCuts.Select(Wire.Decode<TCut>).OfType<TCut>();

    /// <summary>The worker's side: wraps a separator as a function from a point's bytes to its cuts'.</summary>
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
        if (shares > 0 && !workersAreAnswering)
        {
            if (started >= nextProbe)
                Post(point, shares);
        }
        else if (shares > 0 && (isCostly || IsWorkersTurn()))
        {
            Post(point, shares);
            var deadline = started + leastPatience + WaitMultiple * Math.Max(localSeconds, remoteSeconds);
            workersAreAnswering = Await(shares, deadline);
            if (workersAreAnswering)
            {
                remoteSeconds = double.Lerp(remoteSeconds, clock.Seconds - started, LatestWeight);
                return [.. finders.Keys];
            }
        }

        started = clock.Seconds;
        var own = local.Separate(point, urgent);
        localSeconds = double.Lerp(localSeconds, clock.Seconds - started, LatestWeight);
        return [.. finders.Keys, .. own];
    }

    public void Adopted(TCut cut) =>
        host.Adopted(JsonSerializer.SerializeToUtf8Bytes(cut), finders.GetValueOrDefault(cut));

    private bool IsWorkersTurn()
    {
        searches++;
        var isTrial = searches % TrialEvery == 0;
        var workersAreQuicker = remoteSeconds <= localSeconds;
        return isTrial ? !workersAreQuicker : workersAreQuicker;
    }

    private void Post(TPoint point, int shares)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(point);
        round++;
        nextProbe = clock.Seconds + ProbeSeconds;
        for (var part = 0; part < shares; part++)
            host.Post(round, new(part, shares), bytes);
    }

    /// <summary>Waits for enough answers to the present round; false if they do not come by the deadline.</summary>
    private bool Await(int shares, double deadline)
    {
        var unanswered = shares;
        while (clock.Seconds < deadline && !clock.IsOver)
        {
            if (host.Take(TimeSpan.FromSeconds(ClockCheckSeconds)) is not { } answer)
                continue;
            var hasCuts = Receive(answer);
            if (answer.Round != round)
                continue;
            unanswered--;
            if (unanswered == 0 || (hasCuts && !isCostly))
                return true;
        }

        return false;
    }

    private bool Receive(SeparationAnswer answer)
    {
        var cuts = Wire.Decode<TCut?[]>(answer.Cuts) ?? [];
        foreach (var cut in cuts.OfType<TCut>())
            finders[cut] = answer.Worker;
        workersAreAnswering = true;
        return cuts.Length > 0;
    }
}
