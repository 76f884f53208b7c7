using Routing.Platform.Jobs;

namespace Routing.Platform.Work;

/// <summary>
/// Does the parts of one stage. A part may run twice; only the holder of the current lease gets to store its outcome.
/// </summary>
internal interface IStageWorker
{
    Stage Stage { get; }

    Task<Outcome> Run(Lease lease);
}

/// <summary>A change to a job and its attachments, made in one write.</summary>
internal record Update(Attachments Attachments, Func<Job, Job>? Change = null);

/// <summary>
/// What a part leaves behind, and what follows once all parts of its stage are done; nothing follows the last stage.
/// </summary>
internal sealed record Outcome(Attachments Attachments, Stage? Next, int Parts = 1, Func<Job, Job>? Change = null)
    : Update(Attachments, Change);
