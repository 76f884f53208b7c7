namespace Routing.Platform.Stores;

/// <summary>Waits for a store that cannot be used. <see cref="WatchedStore"/> has logged the cause.</summary>
internal static class Outages
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(0.5);

    /// <summary>Tries until the store is back, so that finished work is not thrown away.</summary>
    public static async Task<T> Outlast<T>(Func<Task<T>> action, CancellationToken giveUp)
    {
        while (true)
        {
            try
            {
                return await action();
            }
            catch (StoreException) when (!giveUp.IsCancellationRequested)
            {
                await Task.Delay(RetryInterval, CancellationToken.None);
            }
        }
    }
}
