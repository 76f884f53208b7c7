using Routing.Platform.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Servers;
using StackExchange.Redis;

namespace Routing.Platform.Stores;

/// <summary>A hash for each job, a set of the open ones, and a sorted set for each owner.</summary>
internal sealed class RedisJobStore : IStoreServer, IDisposable
{
    private const string OpenJobs = "routing:open";
    private const string Expiries = "routing:expiries";
    private const string NeverCreated = "routing:probe";
    private const int ReconnectMilliseconds = 500;

    /// <summary>Keeps one call short. The next call takes the rest.</summary>
    private const int MostPrunedAtOnce = 1_000;

    private const string WriteScript = """
        local id, revision, open, created, expires = ARGV[1], tonumber(ARGV[2]), ARGV[3], ARGV[4], ARGV[5]
        if tonumber(redis.call('HGET', KEYS[1], 'revision') or -1) ~= revision - 1 then return 0 end
        redis.call('HSET', KEYS[1], 'revision', revision, unpack(ARGV, 6))
        redis.call(open == '1' and 'SADD' or 'SREM', KEYS[2], id)
        redis.call('ZADD', KEYS[3], created, id)
        if expires == '' then
          redis.call('ZREM', KEYS[4], id .. KEYS[3])
        else
          redis.call('ZADD', KEYS[4], expires, id .. KEYS[3])
          redis.call('PEXPIREAT', KEYS[1], expires)
        end
        return 1
        """;

    /// <summary>A script, because a full Redis refuses a transaction even if it only removes.</summary>
    private const string PruneScript = """
        if redis.call('EXISTS', KEYS[1]) == 1 then return end
        redis.call('SREM', KEYS[2], ARGV[1])
        redis.call('ZREM', KEYS[3], ARGV[1])
        redis.call('ZREM', KEYS[4], ARGV[1] .. KEYS[3])
        """;

    /// <summary>A command that is denied inside a script has no error code. Redis 7.2 changed the words.</summary>
    private static readonly string[] DenialsInScripts = ["The user executing the script", "ACL failure in script"];

    private readonly ConnectionMultiplexer connection;
    private readonly CertificateCheck certificates;
    private readonly ConfigurationOptions options;
    private volatile bool passwordIsRefused;

    public RedisJobStore(Settings settings, ILogger<RedisJobStore> log)
    {
        options = RedisAddress.Read(settings);
        certificates = new CertificateCheck(RedisAddress.Setting, settings.RedisCaFile, log);
        options.CertificateValidation += certificates.Accepts;
        options.AbortOnConnectFail = false;
        options.ReconnectRetryPolicy = new LinearRetry(ReconnectMilliseconds);
        connection = ConnectionMultiplexer.Connect(options);
    }

    private IDatabase Redis => connection.GetDatabase();

    public async Task<bool> TryWrite(Job job, Attachments attachments) =>
        (bool)
            await Redis.ScriptEvaluateAsync(
                WriteScript,
                [KeyOf(job.Id), OpenJobs, Owned(job.Owner), Expiries],
                [
                    job.Id,
                    job.Revision,
                    job.IsOpen() ? "1" : "0",
                    job.Created.ToUnixTimeMilliseconds(),
                    job.Expires is { } end ? end.ToUnixTimeMilliseconds() : "",
                    "record",
                    JobRecord.Write(job),
                    .. attachments.SelectMany(entry => new RedisValue[] { $"+{entry.Key}", entry.Value }),
                ]
            );

    public async Task<Job?> Find(string id) =>
        (byte[]?)await Redis.HashGetAsync(KeyOf(id), "record") is { } record ? JobRecord.Read(record) : null;

    public async Task<byte[]?> Attachment(string id, string name) => await Redis.HashGetAsync(KeyOf(id), $"+{name}");

    public async Task<IReadOnlyList<Job>> List(string owner, int skip, int take)
    {
        var ids = await Redis.SortedSetRangeByRankAsync(Owned(owner), skip, (long)skip + take - 1, Order.Descending);
        return [.. (await Task.WhenAll(ids.Select(id => Find(id!)))).OfType<Job>()];
    }

    public async Task<IReadOnlyList<string>> Open() =>
        [.. (await Redis.SetMembersAsync(OpenJobs)).Select(id => id.ToString())];

    /// <summary>Redis drops the job's hash by itself. This removes its id from the indexes.</summary>
    public async Task Prune()
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        var expired = await Redis.SortedSetRangeByScoreAsync(Expiries, stop: now, take: MostPrunedAtOnce);
        foreach (var entry in expired)
        {
            var idAndOwner = entry.ToString().Split(Owned(""), 2);
            var id = idAndOwner[0];
            await Redis.ScriptEvaluateAsync(PruneScript, [KeyOf(id), OpenJobs, Owned(idAndOwner[1]), Expiries], [id]);
        }
    }

    public async Task Probe()
    {
        passwordIsRefused = !connection.IsConnected && await RefusesPassword();

        // Redis judges this as a write, although it updates a member that does not exist.
        await Redis.SortedSetAddAsync(NeverCreated, "", 0, SortedSetWhen.Exists);
    }

    public StoreFault? FaultOf(Exception error) =>
        error switch
        {
            RedisServerException answer => FaultOfAnswer(answer),
            RedisCommandException => StoreFault.ReadOnly,
            not (RedisException or RedisTimeoutException) => null,
            _ when certificates.HasRefused => StoreFault.Certificate,
            _ when passwordIsRefused => StoreFault.Password,
            _ => StoreFault.Away,
        };

    public void Dispose() => connection.Dispose();

    /// <summary>The client keeps only why it lost its connection, so a new one must show why it gets none.</summary>
    private async Task<bool> RefusesPassword()
    {
        var once = options.Clone();
        once.AbortOnConnectFail = true;
        once.ConnectRetry = 1;
        try
        {
            await using var trial = await ConnectionMultiplexer.ConnectAsync(once);
            return false;
        }
        catch (RedisConnectionException error)
        {
            return error.FailureType == ConnectionFailureType.AuthenticationFailure;
        }
    }

    private static StoreFault FaultOfAnswer(RedisServerException answer) =>
        answer.Kind switch
        {
            RedisErrorKind.OutOfMemory => StoreFault.Full,
            RedisErrorKind.NoAuth or RedisErrorKind.WrongPass => StoreFault.Password,
            RedisErrorKind.NoPermission => StoreFault.Permission,
            RedisErrorKind.ReadOnly or RedisErrorKind.Misconfigured or RedisErrorKind.NoReplicas => StoreFault.ReadOnly,
            RedisErrorKind.Loading or RedisErrorKind.Busy or RedisErrorKind.MasterDown => StoreFault.Away,
            _ when Array.Exists(DenialsInScripts, answer.Message.Contains) => StoreFault.Permission,
            _ => StoreFault.Other,
        };

    private static string KeyOf(string id) => $"routing:job:{id}";

    private static string Owned(string owner) => $"routing:owner:{owner}";
}
