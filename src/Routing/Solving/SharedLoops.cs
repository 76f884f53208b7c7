using System.Runtime.ExceptionServices;

namespace Routing.Solving;

/// <summary>
/// Lets a solve's idle threads take turns of a busy thread's loop. The owner waits only for turns that have begun, so it needs no help.
/// The thread pool would not do: these loops last microseconds, and a solve must keep to its number of threads.
/// </summary>
/// <typeparam name="TScratch">The memory that each thread brings along.</typeparam>
internal sealed class SharedLoops<TScratch>
{
    /// <summary>Loops come in bursts, so a helper looks so many times for the next one.</summary>
    private const int Glances = 400;

    private volatile Loop? latest;

    public void For(int count, TScratch scratch, Action<int, TScratch> turn)
    {
        var loop = latest = new(count, turn);
        loop.Work(scratch);
        loop.Finish();
    }

    /// <summary>False when there was nothing to do.</summary>
    public bool Help(TScratch scratch)
    {
        if (latest?.Work(scratch) != true)
            return false;
        for (var glance = 0; glance < Glances; glance = latest.Work(scratch) ? 0 : glance + 1)
            Thread.SpinWait(8);
        return true;
    }

    private sealed class Loop(int count, Action<int, TScratch> turn)
    {
        private int begun;
        private int ended;
        private ExceptionDispatchInfo? failure;

        public bool Work(TScratch scratch)
        {
            var done = 0;
            for (
                ;
                Volatile.Read(ref begun) < count && Interlocked.Increment(ref begun) - 1 is var index && index < count;
                done++
            )
            {
                try
                {
                    turn(index, scratch);
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            }

            if (done > 0)
                Interlocked.Add(ref ended, done);
            return done > 0;
        }

        /// <summary>A turn that failed on any thread fails here, before the owner can rely on the loop.</summary>
        public void Finish()
        {
            for (var wait = default(SpinWait); Volatile.Read(ref ended) < count; )
                wait.SpinOnce(sleep1Threshold: -1);
            failure?.Throw();
        }
    }
}
