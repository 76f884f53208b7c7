using System.Runtime.ExceptionServices;

namespace Routing.Solving;

/// <summary>
/// Parallel loops in which a solve's idle threads run iterations for a busy one. The loop's owner waits only for
/// iterations that have begun, so it finishes even if nobody helps. The thread pool would not do: these loops last
/// microseconds, and a solve must keep to its number of threads.
/// </summary>
/// <typeparam name="TScratch">The working memory of one thread.</typeparam>
internal sealed class SharedLoops<TScratch>
{
    /// <summary>Loops come in bursts, so a thread that has helped polls this often for the next one.</summary>
    private const int MostIdlePolls = 400;
    private const int SpinsPerPoll = 8;

    private volatile Loop? latest;

    /// <summary>Runs the body for each index below the count, and returns when all have ended.</summary>
    public void For(int count, TScratch scratch, Action<int, TScratch> body)
    {
        var loop = new Loop(count, body);
        latest = loop;
        loop.Work(scratch);
        loop.Finish();
    }

    /// <summary>Runs iterations of other threads' loops; false when there were none.</summary>
    public bool Help(TScratch scratch)
    {
        if (latest?.Work(scratch) != true)
            return false;
        var idlePolls = 0;
        while (idlePolls < MostIdlePolls)
        {
            Thread.SpinWait(SpinsPerPoll);
            idlePolls = latest.Work(scratch) ? 0 : idlePolls + 1;
        }

        return true;
    }

    private sealed class Loop(int count, Action<int, TScratch> body)
    {
        private int begun;
        private int ended;
        private ExceptionDispatchInfo? failure;

        /// <summary>Runs iterations until all have begun; false if this thread got none.</summary>
        public bool Work(TScratch scratch)
        {
            var done = 0;
            while (Volatile.Read(ref begun) < count)
            {
                var index = Interlocked.Increment(ref begun) - 1;
                if (index >= count)
                    break;
                try
                {
                    body(index, scratch);
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }

                done++;
            }

            if (done > 0)
                Interlocked.Add(ref ended, done);
            return done > 0;
        }

        /// <summary>Waits for the other threads' iterations, and rethrows a failure from any thread.</summary>
        public void Finish()
        {
            var wait = default(SpinWait);
            while (Volatile.Read(ref ended) < count)
                wait.SpinOnce(sleep1Threshold: -1);
            failure?.Throw();
        }
    }
}
