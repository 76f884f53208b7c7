using System.Text.Json;
using Routing.Platform.Jobs;

namespace Routing.Platform.Stores;

/// <summary>Keeps jobs until they expire. Leases and fencing are built on its one conditional write.</summary>
internal interface IJobStore
{
    /// <summary>
    /// Writes the job and the attachments together, if the stored revision is the one before; revision 0 creates the
    /// job.
    /// </summary>
    Task<bool> TryWrite(Job job, Attachments attachments);

    Task<Job?> Find(string id);

    Task<byte[]?> Attachment(string id, string name);

    /// <summary>An owner's jobs, newest first.</summary>
    Task<IReadOnlyList<Job>> List(string owner, int skip, int take);

    /// <summary>The ids of the jobs that are open.</summary>
    Task<IReadOnlyList<string>> Open();

    /// <summary>Frees what expired jobs still take up.</summary>
    Task Prune();
}

/// <summary>A store on a kind of server, whose own errors <see cref="WatchedStore"/> turns into causes.</summary>
internal interface IStoreServer : IJobStore
{
    /// <summary>Fails where a write would, as far as that can be told without changing anything.</summary>
    Task Probe();

    /// <summary>Null for an error that is not the store's.</summary>
    StoreFault? FaultOf(Exception error);
}

/// <summary>The stored form of a job.</summary>
internal static class JobRecord
{
    public static byte[] Write(Job job) => JsonSerializer.SerializeToUtf8Bytes(job, Attachments.Stored);

    /// <summary>
    /// A job from a later release is refused, because writing it back would drop what this one does not know.
    /// </summary>
    public static Job Read(byte[] record)
    {
        var json = JsonElement.Parse(record);
        if (json.GetProperty("version").GetInt32() == Job.CurrentVersion)
            return json.Deserialize<Job>(Attachments.Stored)!;
        throw new NotSupportedException(
            "A stored job is of a later version than this release reads. Upgrade every service."
        );
    }
}
