using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace Routing.GatewayService.Description;

/// <summary>
/// Gives types to what the routes pass on as plain JSON: problems, the results within jobs, decisions and errors.
/// </summary>
internal sealed class TypedBodies(OpenApiDocument document)
{
    public const string Json = "application/json";

    /// <summary>For each type of job, its fields that hold a file, with the schema and any definition within that.</summary>
    private static readonly Dictionary<JobType, (string Field, string File, string? Definition)[]> Contents = new()
    {
        [JobType.Solve] = [("result", "result", null), ("evaluation", "evaluation", null)],
        [JobType.Estimate] = [("result", "problem", "demand")],
        [JobType.Evaluate] = [("result", "evaluation", null)],
        [JobType.Tune] = [("result", "tuning", null), ("solve", "result", null), ("evaluation", "evaluation", null)],
    };

    private readonly IDictionary<string, IOpenApiSchema> schemas = document.Components!.Schemas!;
    private readonly FileSchemas files = new(document.Components.Schemas!.Keys.ToHashSet());

    public void Apply()
    {
        var problem = new OpenApiSchemaReference(files.Problem(), document);
        Post("/v1/jobs").RequestBody!.Content![Json].Schema = problem;
        DescribeToday(Post("/v1/jobs/{id}/today"));
        DescribeJobs();
        DescribeErrors();
        DescribeBadQueries();
        foreach (var (name, schema) in files.Components)
            document.AddComponent<IOpenApiSchema>(name, Parse(schema));
    }

    /// <summary>Any other type of job has a result in the schema of its own name.</summary>
    private static (string Field, string File, string? Definition)[] ContentsOf(JobType type) =>
        Contents.GetValueOrDefault(type) ?? [("result", Names.Of(type), null)];

    private static JsonObject OrNull(JsonObject schema) =>
        new() { ["oneOf"] = new JsonArray(new JsonObject { ["type"] = "null" }, schema) };

    private static OpenApiSchema Text(string description) =>
        new() { Type = JsonSchemaType.String | JsonSchemaType.Null, Description = description };

    private OpenApiOperation Post(string path) => document.Paths[path].Operations![HttpMethod.Post];

    private OpenApiSchema Parse(JsonObject schema) =>
        new OpenApiJsonReader().ReadFragment<OpenApiSchema>(schema, OpenApiSpecVersion.OpenApi3_1, document, out _)!;

    private void DescribeToday(OpenApiOperation today)
    {
        var table = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        today.RequestBody = new OpenApiRequestBody
        {
            Description = "A table of the demand seen so far. The first period needs none.",
            Content = new Dictionary<string, OpenApiMediaType> { ["text/csv"] = new() { Schema = table } },
        };
        today.Responses!["200"].Content![Json].Schema = new OpenApiSchemaReference(files.Of("decisions"), document);
    }

    /// <summary>A job is a choice among its types, since the type decides what its result is.</summary>
    private void DescribeJobs()
    {
        var view = schemas[nameof(JobView)];
        var componentOfType = new Dictionary<string, string>();
        foreach (var type in Enum.GetValues<JobType>())
        {
            var fields = new Dictionary<string, IOpenApiSchema>(view.Properties!)
            {
                ["type"] = Parse(FileSchemas.OneOf(Names.Of(type))),
                ["state"] = new OpenApiSchemaReference(nameof(JobState), document),
            };
            foreach (var (field, file, definition) in ContentsOf(type))
                fields[field] = Parse(OrNull(FileSchemas.Reference(files.Of(file, definition))));
            var job = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Required = view.Required,
                Properties = fields,
            };
            componentOfType[Names.Of(type)] = $"{type}Job";
            document.AddComponent<IOpenApiSchema>($"{type}Job", job);
        }

        document.AddComponent<IOpenApiSchema>(nameof(JobState), Parse(FileSchemas.OneOf(Names.All<JobState>())));
        schemas[nameof(JobView)] = Parse(FileSchemas.Choice("type", componentOfType));
    }

    /// <summary>Any route with a query may refuse it.</summary>
    private void DescribeBadQueries()
    {
        var refusal = Post("/v1/jobs").Responses!["400"];
        foreach (var operation in document.Paths.Values.SelectMany(path => path.Operations!.Values))
        {
            if (operation.Parameters?.Any(parameter => parameter.In == ParameterLocation.Query) == true)
                operation.Responses!.TryAdd("400", refusal);
        }
    }

    private void DescribeErrors()
    {
        var fields = schemas["ProblemDetails"].Properties!;
        ((OpenApiSchema)fields["detail"]).Extensions = new Dictionary<string, IOpenApiExtension>
        {
            // Kiota makes this field the message of the exception.
            ["x-ms-primary-error-message"] = new JsonNodeExtension(true),
        };
        fields["place"] = Text("With 400: the field, cell or parameter that is at fault.");
        fields["cause"] = Text("With 503: why the store cannot be used.");
        fields["traceId"] = Text("The request's trace.");
    }
}
