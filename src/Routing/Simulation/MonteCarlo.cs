namespace Routing.Simulation;

/// <summary>
/// A run of days in fixed blocks, each with its own random stream. Any split of the blocks into shards gives the same
/// numbers.
/// </summary>
internal sealed record MonteCarlo(long Days, int Seed)
{
    public const long DefaultDays = 100_000;

    private const int BlockDays = 2_048;

    public long Blocks => (Days + BlockDays - 1) / BlockDays;

    /// <summary>Plays every <paramref name="shards"/>th block from block <paramref name="shard"/>.</summary>
    public Tally PlayShard(ISimulator simulator, int shard, int shards, CancellationToken cancellation = default)
    {
        var tally = simulator.NewTally();
        for (long block = shard; block < Blocks; block += shards)
        {
            // The first block is always played, so that there is something to report.
            if (block > 0 && cancellation.IsCancellationRequested)
                break;
            var firstDay = block * BlockDays;
            simulator.Play(firstDay, (int)Math.Min(BlockDays, Days - firstDay), new SeededRandom(Seed, block), tally);
        }

        return tally;
    }

    /// <summary>When cancelled, reports the days played so far.</summary>
    public Evaluation Run(ISimulator simulator, int threads, CancellationToken cancellation = default)
    {
        var tallies = new Tally[(int)Math.Min(threads, Blocks)];
        Parallel.For(0, tallies.Length, shard =>
            tallies[shard] = PlayShard(simulator, shard, tallies.Length, cancellation)
        );
        return simulator.Summarise(tallies.Aggregate((sum, next) => sum.Plus(next)));
    }
}
