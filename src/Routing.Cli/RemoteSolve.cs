using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using Routing.Formats;
using Routing.GatewayService;

namespace Routing.Cli;

/// <summary>
/// Solves on a gateway. The problem is read here and sent whole, and the plan that comes back is checked here.
/// </summary>
internal static class RemoteSolve
{
    public const string KeyVariable = "ROUTING_API_KEY";

    private const int Reconnections = 60;

    public static async Task<Result> Run(
        string server,
        Problem problem,
        SolveOptions options,
        CancellationToken interruption
    )
    {
        Require.That(
            Uri.TryCreate(server.TrimEnd('/') + "/", UriKind.Absolute, out var address)
                && address.Scheme is "http" or "https",
            "--server",
            $"is not an address such as http://127.0.0.1:8080."
        );

        // A redirect would carry the problem to a host that the user did not name.
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            BaseAddress = address,
            Timeout = Timeout.InfiniteTimeSpan,
        };
        if (Environment.GetEnvironmentVariable(KeyVariable)?.Trim() is { Length: > 0 } key)
            http.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {key}");
        var id = await Submit(http, problem, options);
        Terminal.Notes([$"The server has it as job {id}."]);
        await using var cancelling = interruption.Register(() =>
            http.DeleteAsync($"v1/jobs/{id}", CancellationToken.None)
        );

        var job = await Follow(http, id, problem);
        if (job.Result is { } result)
            return PlanFile.ReadResult(result.GetRawText(), problem);
        if (job.Error is not null)
            throw new HttpRequestException($"Job {id} failed. {job.Error}");
        return KindRegistry.Of(problem.Kind).NoPlan() with { Reason = "The job was cancelled before it had a plan." };
    }

    private static async Task<string> Submit(HttpClient http, Problem problem, SolveOptions options)
    {
        (string Name, object? Value)[] parameters =
        [
            ("timeLimit", Math.Round(options.TimeLimit.TotalSeconds, 3)),
            ("stall", options.Stall?.TotalSeconds),
            ("gap", options.Gap),
            ("iterations", options.Iterations),
            ("seed", options.Seed),
            ("threads", options.Threads),
            ("heuristic", options.HeuristicOnly),
            ("method", options.Method == ProofMethod.Automatic ? null : Names.Of(options.Method)),
            ("days", 0),
        ];
        var query = string.Join(
            '&',
            parameters
                .Where(entry => entry.Value is not null)
                .Select(entry => FormattableString.Invariant($"{entry.Name}={entry.Value}"))
        );
        using var form = new MultipartFormDataContent
        {
            { new StringContent(ProblemFile.ToJson(problem)), "problem", "problem.json" },
        };
        if (options.Start is { } start)
            form.Add(new StringContent(PlanFile.ToJson(problem.Kind, start)), "plan", "plan.json");
        using var request = new HttpRequestMessage(HttpMethod.Post, $"v1/jobs?{query}")
        {
            Content = form,
            Headers = { ExpectContinue = true },
        };
        using var response = await http.SendAsync(request);
        await Ensure(response);
        return Uri.EscapeDataString((await response.Content.ReadFromJsonAsync<Accepted>())!.Id);
    }

    private static async Task<JobView> Follow(HttpClient http, string id, Problem problem)
    {
        using var progress = new LiveProgress(problem);
        for (var failures = 0; failures < Reconnections; failures++, await Task.Delay(TimeSpan.FromSeconds(1)))
        {
            try
            {
                using var response = await http.GetAsync(
                    $"v1/jobs/{id}/events",
                    HttpCompletionOption.ResponseHeadersRead
                );
                await Ensure(response);
                await foreach (
                    var message in SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync()
                )
                {
                    var job = JsonSerializer.Deserialize<JobView>(message.Data, JsonSerializerOptions.Web)!;
                    if (job.Ended is not null)
                        return job;
                    if (job.Progress is { } now)
                        progress.Report(now);
                    failures = 0;
                }
            }
            catch (Exception error)
                when (error is IOException or HttpRequestException { StatusCode: not HttpStatusCode.NotFound })
            {
                // The job goes on while a gateway restarts.
            }
        }

        throw new HttpRequestException(
            $"The server has been away for a minute. The job goes on: fetch it later from v1/jobs/{id}."
        );
    }

    private static async Task Ensure(HttpResponseMessage response)
    {
        if (response.IsSuccessStatusCode)
            return;
        var detail =
            response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? (await response.Content.ReadFromJsonAsync<Microsoft.AspNetCore.Mvc.ProblemDetails>())?.Detail
                : null;
        var message =
            response.StatusCode == HttpStatusCode.Unauthorized
                ? $"the server needs a valid key. Set {KeyVariable}."
                : $"the server answered {(int)response.StatusCode}. {detail ?? "Is this the address of a gateway?"}";
        var isUsersFault =
            response.StatusCode
            is HttpStatusCode.BadRequest
                or HttpStatusCode.Unauthorized
                or HttpStatusCode.RequestEntityTooLarge;
        throw isUsersFault
            ? new InputException("--server", message)
            : new HttpRequestException(message, null, response.StatusCode);
    }
}
