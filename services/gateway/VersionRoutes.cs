using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Routing.Kinds;

namespace Routing.GatewayService;

/// <summary>The drafts saved with a job. None is ever changed, so nobody can overwrite another's.</summary>
internal static class VersionRoutes
{
    private const int MostVersions = 100;
    private const int LongestName = 100;

    public static void Map(RouteGroupBuilder job)
    {
        job.MapGet("/versions", List).WithSummary("List a job's saved versions, oldest first");
        job.MapGet("/versions/{number:int}", Get).WithSummary("Get the draft of a saved version");
        job.MapPost("/versions", Save)
            .WithSummary("Save a draft as a new version")
            .ProducesProblem(400)
            .ProducesProblem(409)
            .ProducesProblem(413);
    }

    private static async Task<Ok<VersionList>> List(string id, HttpContext http) =>
        TypedResults.Ok(new VersionList([.. ((await JobRoutes.Own(http, id)).Versions ?? []).Select(VersionView.Of)]));

    private static async Task<Ok<Draft>> Get(string id, int number, HttpContext http, JobRepository repository) =>
        (await JobRoutes.Own(http, id)).Versions?.ElementAtOrDefault(number - 1) is { } version
            ? TypedResults.Ok((await repository.Json<Draft>(id, version.Attachment))!)
            : throw new BadHttpRequestException("This job has no such version.", 404);

    /// <summary>A repeat, as after a lost answer, gives the version that the first request saved.</summary>
    private static async Task<Created<VersionView>> Save(
        string id,
        string name,
        Draft draft,
        HttpContext http,
        Editors editors,
        JobRepository repository,
        Settings settings
    )
    {
        var open = await editors.Own(http, id);
        Require.That(name.Length <= LongestName, "name", $"is too long. Give up to {LongestName} characters.");
        var content = JsonSerializer.SerializeToUtf8Bytes(draft, Attachments.Stored);
        var now = DateTimeOffset.UtcNow;
        var version = new SavedVersion(name, now, open.Editor.Score(draft).Cost, $"draft:{Attachments.Hash(content)}");
        Job WithVersion(Job job)
        {
            var versions = job.Versions ?? [];
            if (versions is [.., var last] && last.Name == name && last.Attachment == version.Attachment)
                return job;
            if (versions.Count >= MostVersions)
                throw new BadHttpRequestException(
                    $"A job keeps up to {MostVersions} versions. Download this one.",
                    409
                );
            return job with
            {
                Versions = [.. versions, version],
                Expires = job.HasEnded() ? now + settings.Retention : null,
            };
        }

        var saved = await repository.Change(id, WithVersion, new() { [version.Attachment] = content })
            ?? throw new BadHttpRequestException("This job has just expired.", 404);
        var view = VersionView.Of(saved.Versions![^1], saved.Versions.Count - 1);
        return TypedResults.Created($"/v1/jobs/{id}/versions/{view.Number}", view);
    }
}

internal sealed record VersionList(IReadOnlyList<VersionView> Versions);

/// <summary>A saved version as clients see it. Their numbers count from 1.</summary>
internal sealed record VersionView(int Number, string Name, DateTimeOffset Saved, double? Cost)
{
    public static VersionView Of(SavedVersion version, int index) =>
        new(index + 1, version.Name, version.Saved, version.Cost);
}
