using System.Text;
using Microsoft.OpenApi;
using Routing.Kinds;

namespace Routing.GatewayService;

/// <summary>Reads the files of a request, and the parameters that change its problem.</summary>
internal static class Upload
{
    public const int MostParts = 16;

    /// <param name="request">A form, or the main file alone.</param>
    /// <param name="main">The name of the form's main part.</param>
    public static async Task<JobRequest> Read(HttpRequest request, string main)
    {
        var query = Query(request);
        if (!IsForm(request))
            return new(main, await Bytes(request.Body), null, new Dictionary<string, byte[]>()) { Query = query };

        var parts = await Parts(request, [main, "plan", "file"]);
        var first = parts.Find(part => part.Part == main);
        Require.That(first.Bytes is not null, "form", $"has no part '{main}'. Add it.");
        var files = parts
            .Where(part => part.Part == "file")
            .OrderBy(part => part.Name, StringComparer.Ordinal)
            .ToDictionary(part => part.Name, part => part.Bytes);
        return new(first.Name, first.Bytes, parts.Find(part => part.Part == "plan").Bytes, files) { Query = query };
    }

    public static bool IsForm(HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The valid parameters of <see cref="ProblemQuery"/>; null for none.</summary>
    public static Dictionary<string, string[]>? Query(HttpRequest request)
    {
        var given = request
            .Query.Where(parameter => ProblemQuery.Known.ContainsKey(parameter.Key))
            .OrderBy(parameter => parameter.Key, StringComparer.Ordinal)
            .ToDictionary(parameter => parameter.Key, parameter => parameter.Value.OfType<string>().ToArray());
        new ProblemQuery(given).Validate();
        return given.Count > 0 ? given : null;
    }

    /// <summary>Only the part <c>file</c> may repeat.</summary>
    public static async Task<List<(string Part, string Name, byte[] Bytes)>> Parts(HttpRequest request, string[] known)
    {
        var form = await ReadForm(request);
        var parts = form.SelectMany(field =>
                field.Value.Select(text =>
                    (Part: field.Key, Name: field.Key, Bytes: Encoding.UTF8.GetBytes(text ?? ""))
                )
            )
            .ToList();
        foreach (var file in form.Files)
            parts.Add((file.Name, file.FileName, await Bytes(file.OpenReadStream())));
        var fix = $"Send it once, under up to {Limits.IdLength} characters.";
        foreach (var (part, name, _) in parts)
        {
            Require.That(
                known.Contains(part),
                "form",
                $"has a part {Names.Quote(part)}. The parts are {Names.List(known)}."
            );
            Require.That(
                name.Length <= Limits.IdLength
                    && parts.Count(other => other.Part == part && (part != "file" || other.Name == name)) == 1,
                "form",
                $"has {Names.Quote(name)} twice, or under too long a name. {fix}"
            );
        }

        return parts;
    }

    public static async Task<byte[]> Bytes(Stream stream)
    {
        using var content = new MemoryStream();
        await stream.CopyToAsync(content);
        return content.ToArray();
    }

    /// <summary>Describes the parameters of <see cref="ProblemQuery"/>, which no handler's type shows.</summary>
    public static RouteHandlerBuilder WithProblemQuery(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.Parameters = [.. operation.Parameters ?? [], .. ProblemQuery.Known.Values.Select(Parameter)];
                return Task.CompletedTask;
            }
        );

    private static OpenApiParameter Parameter(KindOption option)
    {
        var value = new OpenApiSchema
        {
            Type = option switch
            {
                SwitchOption => JsonSchemaType.Boolean,
                NumberOption => JsonSchemaType.Number,
                WholeNumberOption => JsonSchemaType.Integer,
                _ => JsonSchemaType.String,
            },
        };
        return new()
        {
            Name = ProblemQuery.NameOf(option),
            In = ParameterLocation.Query,
            Description = option.Description,
            Schema = ProblemQuery.MayRepeat(option) ? new() { Type = JsonSchemaType.Array, Items = value } : value,
        };
    }

    private static async Task<IFormCollection> ReadForm(HttpRequest request)
    {
        try
        {
            return await request.ReadFormAsync();
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InputException("form", $"cannot be read. {error.Message}");
        }
    }
}
