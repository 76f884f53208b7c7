using System.Text.Json;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Routing.Platform.Stores;
using Routing.Platform.Work;

namespace Routing.GatewayService;

/// <summary>The HTTP API and the page. It also ends jobs, and sends again whatever work was lost.</summary>
internal sealed class Gateway : IService
{
    public Stage[] Stages => [Stage.Finish];

    public void Add(WebApplicationBuilder builder, Settings settings)
    {
        Access.Add(builder, settings);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = settings.MaxBodyBytes;
            kestrel.AddServerHeader = false;
        });

        // Uploads stay in memory: no request makes the server open a file.
        builder.Services.Configure<FormOptions>(form =>
        {
            form.MemoryBufferThreshold = settings.MaxBodyBytes;
            form.ValueLengthLimit = settings.MaxBodyBytes;
            form.ValueCountLimit = Upload.MostParts;
        });
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);

        // The first writer that can write an error does, so this one comes before the default.
        builder.Services.AddSingleton<IProblemDetailsWriter, ForeignErrors>();
        builder.Services.AddProblemDetails().AddOpenApi(ApiDescription.Configure);
        builder
            .Services.AddSingleton<Submission>()
            .AddSingleton<JobViews>()
            .AddSingleton<Editors>()
            .AddSingleton<ReadingRoutes>()
            .AddSingleton<ForeignRoutes>()
            .AddSingleton<IStageWorker, FinishStage>()
            .AddHostedService<JobMonitor>();
    }

    public void Map(WebApplication app, Settings settings)
    {
        app.UseExceptionHandler().UseStatusCodePages().Use(ExplainFaults);
        Access.Use(app, settings);
        JobRoutes.Map(app);
        ReadingRoutes.Map(app);
        ForeignRoutes.Map(app);
        WebPage.Map(app, settings);
        app.MapOpenApi();
    }

    private static async Task ExplainFaults(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception error) when (!http.Response.HasStarted && Explain(error) is { } answer)
        {
            await answer.ExecuteAsync(http);
        }
    }

    private static IResult? Explain(Exception error) =>
        error switch
        {
            InputException input => Results.Problem(
                input.Message,
                statusCode: 400,
                extensions: new Dictionary<string, object?> { ["place"] = input.Place }
            ),
            BadHttpRequestException { InnerException: JsonException json } => Results.Problem(
                $"The body cannot be read at {json.Path}. Check that field's name and type.",
                statusCode: 400
            ),
            BadHttpRequestException bad => Results.Problem(bad.Message, statusCode: bad.StatusCode),
            StoreException store => Results.Problem(
                $"{store.Message} Try again later, under the same Idempotency-Key.",
                statusCode: 503,
                extensions: new Dictionary<string, object?> { ["cause"] = Names.Of(store.Fault) }
            ),
            _ => null,
        };
}
