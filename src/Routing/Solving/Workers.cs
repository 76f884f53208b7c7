namespace Routing.Solving;

/// <summary>Runs the threads of a solve.</summary>
internal static class Workers
{
    /// <summary>
    /// Runs worker 0 on the caller's thread and the others on their own. One that fails stops them all.
    /// </summary>
    public static void Run(int count, SolveClock clock, Action<int> work)
    {
        void Guarded(int worker)
        {
            try
            {
                work(worker);
            }
            catch
            {
                clock.Stop();
                throw;
            }
        }

        var others = Task.WhenAll(
            Enumerable
                .Range(1, count - 1)
                .Select(worker =>
                    Task.Factory.StartNew(
                        () => Guarded(worker),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );
        try
        {
            Guarded(0);
        }
        finally
        {
            others.GetAwaiter().GetResult();
        }
    }
}
