using Microsoft.Data.Sqlite;
using StackExchange.Redis;

namespace Routing.Platform.Stores;

/// <summary>Tells a store that is away from work that is at fault.</summary>
internal static class Outages
{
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
                await Task.Delay(TimeSpan.FromSeconds(0.5), CancellationToken.None);
            }
        }
    }
}
