using Microsoft.Data.Sqlite;
using Routing.Platform.Jobs;
using SQLitePCL;

namespace Routing.Platform.Stores;

/// <summary>Jobs in one file, for a service that runs on its own. A write is on disk before it returns.</summary>
internal sealed class SqliteJobStore : IStoreServer, IDisposable
{
    private const string Alive = "(expires IS NULL OR expires > $now)";

    private readonly SqliteConnection connection;
    private readonly Lock gate = new();

    public SqliteJobStore(string path)
    {
        connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                ForeignKeys = true,
                Pooling = false,
            }.ToString()
        );
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            connection.Open();
            Run(
                """
                PRAGMA journal_mode = WAL;
                PRAGMA synchronous = FULL;
                CREATE TABLE IF NOT EXISTS jobs (
                    id TEXT PRIMARY KEY, owner TEXT, created INTEGER, revision INTEGER, open INTEGER,
                    expires INTEGER, record BLOB);
                CREATE TABLE IF NOT EXISTS attachments (
                    job TEXT REFERENCES jobs ON DELETE CASCADE, name TEXT, content BLOB, PRIMARY KEY (job, name));
                CREATE INDEX IF NOT EXISTS by_owner ON jobs (owner, created);
                CREATE INDEX IF NOT EXISTS by_open ON jobs (open);
                CREATE INDEX IF NOT EXISTS by_expiry ON jobs (expires);
                """
            );
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            connection.Dispose();
            throw new InputException(
                null,
                $"cannot hold the jobs. {error.Message} Name another file with --data.",
                path
            );
        }
    }

    public Task<bool> TryWrite(Job job, Attachments attachments)
    {
        lock (gate)
        {
            using var transaction = connection.BeginTransaction();
            Run($"DELETE FROM jobs WHERE id = $1 AND NOT {Alive}", job.Id);
            var written = Run(
                job.Revision == 0
                    ? "INSERT OR IGNORE INTO jobs VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING 1"
                    : "UPDATE jobs SET revision = $4, open = $5, expires = $6, record = $7 "
                        + "WHERE id = $1 AND revision = $4 - 1 RETURNING 1",
                job.Id,
                job.Owner,
                job.Created.ToUnixTimeMilliseconds(),
                job.Revision,
                job.IsOpen(),
                job.Expires?.ToUnixTimeMilliseconds(),
                JobRecord.Write(job)
            );
            if (written.Count == 0)
                return Task.FromResult(false);
            foreach (var (name, content) in attachments)
                Run("INSERT OR REPLACE INTO attachments VALUES ($1, $2, $3)", job.Id, name, content);
            transaction.Commit();
            return Task.FromResult(true);
        }
    }

    public Task<Job?> Find(string id) =>
        Task.FromResult(Jobs($"SELECT record FROM jobs WHERE id = $1 AND {Alive}", id).SingleOrDefault());

    public Task<byte[]?> Attachment(string id, string name)
    {
        const string Sql =
            $"SELECT content FROM attachments JOIN jobs ON job = id WHERE job = $1 AND name = $2 AND {Alive}";
        return Task.FromResult((byte[]?)Run(Sql, id, name).SingleOrDefault());
    }

    public Task<IReadOnlyList<Job>> List(string owner, int skip, int take) =>
        Task.FromResult(
            Jobs(
                $"SELECT record FROM jobs WHERE owner = $1 AND {Alive} "
                    + "ORDER BY created DESC, id DESC LIMIT $2 OFFSET $3",
                owner,
                take,
                skip
            )
        );

    public Task<IReadOnlyList<string>> Open() =>
        Task.FromResult<IReadOnlyList<string>>([.. Run("SELECT id FROM jobs WHERE open = 1").Cast<string>()]);

    public Task Prune() => Task.FromResult(Run("DELETE FROM jobs WHERE expires <= $now"));

    public Task Probe() => Find("probe");

    public StoreFault? FaultOf(Exception error) =>
        (error as SqliteException)?.SqliteErrorCode switch
        {
            null => null,
            raw.SQLITE_FULL => StoreFault.Full,
            raw.SQLITE_READONLY => StoreFault.ReadOnly,
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => StoreFault.Away,
            _ => StoreFault.Other,
        };

    public void Dispose() => connection.Dispose();

    private IReadOnlyList<Job> Jobs(string sql, params object?[] values) =>
        [.. Run(sql, values).Select(record => JobRecord.Read((byte[])record))];

    /// <summary>The first column of each row.</summary>
    private List<object> Run(string sql, params object?[] values)
    {
        lock (gate)
        {
            using var command = connection.CreateCommand();
            command.CommandText = sql;
            command.Parameters.AddWithValue("$now", DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
            foreach (var (index, value) in values.Index())
                command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
            using var reader = command.ExecuteReader();
            var rows = new List<object>();
            while (reader.Read())
                rows.Add(reader.GetValue(0));
            return rows;
        }
    }
}
