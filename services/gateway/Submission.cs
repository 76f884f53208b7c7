using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Routing.Platform.Roads;
using Routing.Platform.Stores;
using Routing.Platform.Work;

namespace Routing.GatewayService;

/// <summary>
/// Accepts a job. It answers 202 only once the job is in the store, and from then on the job cannot be lost.
/// </summary>
internal sealed class Submission(IJobStore store, Dispatcher dispatcher, Settings settings)
{
    /// <summary>A job's id has as many hexadecimal digits as a GUID.</summary>
    public const int IdLength = 32;

    private const int LongestKey = 200;

    private const long MostDays = 1_000_000_000;

    private static readonly Dictionary<string, Type> Parameters = typeof(JobOptions)
        .GetProperties()
        .ToDictionary(
            property => JsonNamingPolicy.CamelCase.ConvertName(property.Name),
            property => property.PropertyType
        );

    public static string NewId() => Guid.NewGuid().ToString("N");

    public async Task<IResult> Accept(HttpContext http, JobOptions options, string? idempotencyKey)
    {
        var type = Validate(http.Request.Query, options);
        var id = IdFor(http, idempotencyKey);
        if (await RefusalIfFull(http, id) is { } full)
            return full;

        var request = await Upload.Read(http.Request, type == JobType.Estimate ? "history" : "problem");
        Require.That(
            type != JobType.Estimate || request.Query is null,
            "query",
            $"has {Names.List(request.Query?.Keys ?? [])}, and an estimate has no problem to change. Leave that out."
        );
        Require.That(
            type != JobType.Evaluate || request.Plan is not null,
            "plan",
            $"is missing. Send a form with the parts 'problem' and 'plan'."
        );

        // Tables and roads take longer to read than a request should, so their faults fail the job instead.
        if (type != JobType.Estimate && !request.HasTables())
        {
            var context = request.NewContext(options);
            context.RoadAccess = new ConfiguredRoads(settings) { ChecksOnly = true };
            request.ReadProblem(context).Validate(options.ToSolve().Method);
        }

        return Answer(id, isStarted: await Start(http, id, type, options, request));
    }

    /// <summary>Starts a job that works for another, under the limits of any job.</summary>
    public async Task<Results<Accepted<Accepted>, ProblemHttpResult>> Derive(
        HttpContext http,
        Job parent,
        JobOptions options,
        JobRequest request,
        string? idempotencyKey
    )
    {
        var type = Validate(QueryCollection.Empty, options);
        var id = IdFor(http, idempotencyKey);
        if (await RefusalIfFull(http, id) is { } full)
            return full;
        return Answer(id, isStarted: await Start(http, id, type, options, request, parent.Id));
    }

    /// <summary>Null if the queue has room, or has this job already.</summary>
    public async Task<ProblemHttpResult?> RefusalIfFull(HttpContext http, string id) =>
        (await store.Open()).Count >= settings.MaxOpenJobs && await store.Find(id) is null
            ? Access.TooMany(
                http,
                $"The queue is at its limit of {settings.MaxOpenJobs} jobs. Send this one when some have ended."
            )
            : null;

    /// <summary>Stores a job and sends its first order. False if another request has that id.</summary>
    public async Task<bool> Start(
        HttpContext http,
        string id,
        JobType type,
        JobOptions options,
        JobRequest request,
        string? parent = null
    )
    {
        using var span = Telemetry.StartSpan(Telemetry.Submit, "gateway", null, id);
        var attachments = new Attachments().Json(Attachments.Request, request);
        var job = new Job
        {
            Id = id,
            Owner = http.Owner()!,
            Created = DateTimeOffset.UtcNow,
            Type = type,
            Options = options,
            Title = request.Name,
            Parent = parent,
            RequestHash = Attachments.Hash(attachments[Attachments.Request]),
            Trace = span?.Id,
            MustAnnounce = settings.PubSub is not null,
        }.Enter(Stage.Estimate, 1, DateTimeOffset.UtcNow);
        if (!await store.TryWrite(job, attachments))
            return await store.Find(id) is { } first
                && first.RequestHash == job.RequestHash
                && first.Options == options;
        await dispatcher.SendAll(job);
        return true;
    }

    private static Results<Accepted<Accepted>, ProblemHttpResult> Answer(string id, bool isStarted) =>
        isStarted
            ? TypedResults.Accepted($"/v1/jobs/{id}", new Accepted(id))
            : TypedResults.Problem(
                "This Idempotency-Key was used for another request. Choose a new one.",
                statusCode: 422
            );

    private static string IdFor(HttpContext http, string? idempotencyKey)
    {
        Require.That(
            idempotencyKey is null or { Length: > 0 and <= LongestKey },
            "Idempotency-Key",
            $"is empty or too long. Give up to {LongestKey} characters."
        );
        return idempotencyKey is null
            ? NewId()
            : Attachments.Hash(JsonSerializer.SerializeToUtf8Bytes(new[] { http.Owner(), idempotencyKey }))[..IdLength];
    }

    public JobType Validate(IQueryCollection query, JobOptions options)
    {
        var known = Parameters.Keys.Concat(ProblemQuery.Known.Keys);
        foreach (var (name, value) in query.Where(parameter => !ProblemQuery.Known.ContainsKey(parameter.Key)))
        {
            Require.That(
                Parameters.ContainsKey(name),
                "query",
                $"unknown parameter {Names.Quote(name)}. Did you mean '{Names.Nearest(name, known)}'?"
            );
            Require.That(
                Parameters[name] == typeof(string) || !value.ToString().Contains(','),
                name,
                $"has a comma. Give one number, with a point as its decimal mark."
            );
        }

        Require.That(
            options.TimeLimit is null
                || (options.TimeLimit >= 0 && options.TimeLimit <= settings.MaxTimeLimit.TotalSeconds),
            "timeLimit",
            $"{options.TimeLimit} is out of range. Give 0 to {settings.MaxTimeLimit.TotalSeconds} seconds."
        );
        Require.That(
            options.Stall is null || (options.Stall > 0 && options.Stall <= settings.MaxTimeLimit.TotalSeconds),
            "stall",
            $"{options.Stall} is out of range. Give above 0, and up to {settings.MaxTimeLimit.TotalSeconds} seconds."
        );
        Require.That(
            options.Days is null or 0 or (>= 2 and <= MostDays),
            "days",
            $"{options.Days} is out of range. Give 2 to {MostDays:N0}, or 0 for none."
        );
        Require.That(
            options.PlanTime is null
                || (options.PlanTime > 0 && options.PlanTime <= settings.MaxTimeLimit.TotalSeconds),
            "planTime",
            $"{options.PlanTime} is out of range. Give above 0, and up to {settings.MaxTimeLimit.TotalSeconds} seconds."
        );
        options.ToBacktest().Validate();
        options.ToSolve().Validate();
        options.ToTune().Validate();
        options.ToContext(new Dictionary<string, byte[]>()).Estimate.Validate();
        var type = Names.Parse<JobType>(options.Type ?? "solve", "type");
        Require.That(
            type != JobType.Evaluate || options.Days != 0,
            "days",
            $"is 0, which leaves nothing to evaluate. Leave it out."
        );
        Require.That(
            type == JobType.Backtest || options.ToBacktest() == new Backtesting.BacktestOptions(),
            "query",
            $"has from, to, every, buffers or planTime, which apply to a backtest. Add type=backtest."
        );
        return type;
    }
}

/// <summary>The answer to a job that was accepted.</summary>
internal sealed record Accepted(string Id);
