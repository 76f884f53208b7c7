using Microsoft.AspNetCore.Routing;

namespace Routing.GatewayService;

/// <summary>
/// Serves the page and its examples from the assembly. Each has a route of its own, so no request names a file.
/// </summary>
internal static class WebPage
{
    public static void Map(IEndpointRouteBuilder app, Settings settings)
    {
        // A report opened from the page inherits this policy, and its styles are inline.
        var tiles = string.IsNullOrEmpty(settings.Tiles)
            ? ""
            : new Uri(settings.Tiles).GetLeftPart(UriPartial.Authority);
        var policy =
            $"default-src 'self'; style-src 'self' 'unsafe-inline'; img-src blob: data: {tiles}; "
            + "frame-ancestors 'none'; base-uri 'none'";
        var assembly = typeof(WebPage).Assembly;
        foreach (var name in assembly.GetManifestResourceNames())
        {
            var type = Path.GetExtension(name) switch
            {
                ".html" => "text/html",
                ".css" => "text/css",
                ".js" => "text/javascript",
                _ => "text/plain",
            };
            app.MapGet(name == "index.html" ? "/" : $"/{name.Replace('\\', '/')}", (HttpContext http) =>
                {
                    http.Response.Headers.ContentSecurityPolicy = policy;
                    return Results.Stream(assembly.GetManifestResourceStream(name)!, $"{type}; charset=utf-8");
                })
                .ExcludeFromDescription();
        }
    }
}
