using Microsoft.Data.Sqlite;
using StackExchange.Redis;

namespace Routing.Platform.Stores;

/// <summary>Recognises the errors of a store that cannot be reached, and waits for it to come back.</summary>
internal static class Outages
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(0.5);

    public static bool IsOutage(Exception error) => error is RedisException or RedisTimeoutException or SqliteException;

    /// <summary>Tries until the store is back, so that finished work is not thrown away.</summary>
    public static async Task<T> Outlast<T>(Func<Task<T>> action, CancellationToken giveUp)
    {
        while (true)
        {
            try
            {
                return await action();
            }
            catch (Exception error) when (IsOutage(error) && !giveUp.IsCancellationRequested)
            {
                await Task.Delay(RetryInterval, CancellationToken.None);
            }
        }
    }
}
