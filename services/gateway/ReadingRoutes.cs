using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;
using Routing.Platform.Roads;
using Routing.Tables;

namespace Routing.GatewayService;

/// <summary>What a client asks before it starts a job. Nothing is stored.</summary>
internal sealed class ReadingRoutes(Submission submission, Settings settings) : IDisposable
{
    /// <summary>A large workbook takes a core for seconds, and the gateway has other callers.</summary>
    private readonly SemaphoreSlim readers = new(settings.Slots);

    public static void Map(IEndpointRouteBuilder app)
    {
        var routes = app.MapGroup("/v1").ProducesProblem(401).ProducesProblem(429);
        routes
            .MapPost("/readings", (HttpContext http, [AsParameters] JobOptions options, ReadingRoutes reader) =>
                reader.Read(http, options)
            )
            .WithSummary("See how files would be read, and what they leave open")
            .WithProblemQuery()
            .AddOpenApiOperationTransformer((operation, _, _) => DescribeForm(operation))
            .ProducesProblem(400)
            .ProducesProblem(413);
        routes.MapGet("/maps", Maps).WithSummary("List the maps, road servers and tiles that the operator set up");
    }

    public void Dispose() => readers.Dispose();

    private static Task DescribeForm(OpenApiOperation operation)
    {
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Description = "Without the part 'problem', the files are told apart by their content.",
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["problem"] = file,
                ["file"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file },
            },
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["multipart/form-data"] = new() { Schema = form } },
        };
        return Task.CompletedTask;
    }

    private static Ok<MapSources> Maps(Settings settings) =>
        TypedResults.Ok(
            new MapSources(
                [.. settings.Roads.Keys.Order()],
                [.. settings.Osrm.Keys.Order()],
                settings.Tiles,
                settings.TileCredit
            )
        );

    private async Task<Ok<Reading>> Read(HttpContext http, JobOptions options)
    {
        submission.Validate(http.Request.Query, options);
        var query = Upload.Query(http.Request) ?? [];
        Require.That(Upload.IsForm(http.Request), "body", $"is no form. Send each file as a part 'file'.");
        var parts = await Upload.Parts(http.Request, ["problem", "file"]);
        Require.That(parts.Count > 0, "form", $"is empty. Send each file as a part 'file'.");
        var files = parts.ConvertAll(part => new InputFile(part.Name, part.Bytes));
        var main = files.ElementAtOrDefault(parts.FindIndex(part => part.Part == "problem"));
        await readers.WaitAsync(http.RequestAborted);
        try
        {
            return TypedResults.Ok(Reading.Of(main, files, query, request =>
                {
                    var context = request.NewContext(options);
                    context.RoadAccess = new ConfiguredRoads(settings) { ChecksOnly = true };
                    return context;
                }));
        }
        finally
        {
            readers.Release();
        }
    }
}

/// <summary>What the operator set up.</summary>
/// <param name="Roads">The names that a job may give as <c>roads</c>.</param>
/// <param name="Osrm">The names that it may give as <c>osrm</c>.</param>
/// <param name="Tiles">The address of the map's tiles, with {z}, {x} and {y}.</param>
/// <param name="TileCredit">Whom to credit for them.</param>
internal sealed record MapSources(
    IReadOnlyList<string> Roads,
    IReadOnlyList<string> Osrm,
    string? Tiles,
    string? TileCredit
);
