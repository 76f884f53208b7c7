using System.Text.Json;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Routing.GatewayService.Description;
using Routing.Kinds;

namespace Routing.GatewayService;

/// <summary>What the OpenAPI document cannot learn from the routes' own types.</summary>
internal static class ApiDescription
{
    public static void Configure(OpenApiOptions options)
    {
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new() { Title = "Routing", Version = "1" };
                (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                {
                    ["key"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
                };
                document.Security = [new() { [new("key", document)] = [] }];
                new TypedBodies(document).Apply();
                Array.ForEach([.. document.Components.Schemas!.Values], AnswerInNumbers);
                return Task.CompletedTask;
            }
        );
        options.AddOperationTransformer(
            (operation, context, _) =>
            {
                foreach (
                    var parameter in (operation.Parameters ?? [])
                        .OfType<OpenApiParameter>()
                        .Where(parameter => parameter.In == ParameterLocation.Query)
                )
                    parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);
                var format = context
                    .Description.ActionDescriptor.EndpointMetadata.OfType<ForeignFormat>()
                    .FirstOrDefault();
                if (context.Description.HttpMethod == HttpMethods.Post)
                    operation.RequestBody = format is null ? operation.RequestBody ?? Body() : Body(format);
                return Task.CompletedTask;
            }
        );
    }

    /// <summary>The framework would also take a number in quotes, and so makes each a union with text.</summary>
    private static void AnswerInNumbers(IOpenApiSchema schema)
    {
        if (schema is not OpenApiSchema own)
            return;
        if (
            own is { Pattern: not null, Type: { } type }
            && (type & (JsonSchemaType.Number | JsonSchemaType.Integer)) != 0
        )
            (own.Type, own.Pattern) = (type & ~JsonSchemaType.String, null);
        IOpenApiSchema?[] parts = [own.Items, own.AdditionalProperties, .. own.Properties?.Values ?? []];
        foreach (var part in parts.OfType<IOpenApiSchema>())
            AnswerInNumbers(part);
    }

    private static OpenApiRequestBody Body(ForeignFormat format)
    {
        var request = new OpenApiSchema { Type = JsonSchemaType.Object, Description = $"{format.Program}'s request." };
        return new()
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [ForeignRoutes.MediaType] = new() { Schema = request },
            },
        };
    }

    private static OpenApiRequestBody Body()
    {
        static OpenApiSchema File(string description) =>
            new()
            {
                Type = JsonSchemaType.String,
                Format = "binary",
                Description = description,
            };
        var parts = new Dictionary<string, IOpenApiSchema>
        {
            ["problem"] = File("Problem JSON, or a VRPLIB or TSPLIB instance."),
            ["history"] = File("For type=estimate, in place of the problem."),
            ["plan"] = File("The plan to evaluate, or to start from."),
            ["file"] = new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Items = File("A file that the problem names."),
            },
        };
        return new()
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new()
                {
                    Schema = new OpenApiSchema
                    {
                        Type = JsonSchemaType.Object,
                        Description = "A problem that names no file.",
                    },
                },
                ["multipart/form-data"] = new()
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = parts },
                },
            },
        };
    }
}
