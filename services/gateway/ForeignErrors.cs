using Microsoft.AspNetCore.WebUtilities;
using Routing.Kinds;

namespace Routing.GatewayService;

/// <summary>
/// On the route of a foreign format, writes every error as that program would, since its clients read no other form.
/// </summary>
internal sealed class ForeignErrors : IProblemDetailsWriter
{
    public bool CanWrite(ProblemDetailsContext context) =>
        ForeignRoutes.FormatAt(context.HttpContext.Request.Path) is not null;

    public ValueTask WriteAsync(ProblemDetailsContext context)
    {
        var response = context.HttpContext.Response;
        var fault = response.StatusCode switch
        {
            StatusCodes.Status413PayloadTooLarge => ForeignFault.TooLarge,
            StatusCodes.Status429TooManyRequests or >= StatusCodes.Status500InternalServerError =>
                ForeignFault.Internal,
            _ => ForeignFault.Input,
        };
        var message = context.ProblemDetails.Detail ?? $"{ReasonPhrases.GetReasonPhrase(response.StatusCode)}.";
        response.ContentType = ForeignRoutes.MediaType;
        return new(
            response.WriteAsync(ForeignRoutes.FormatAt(context.HttpContext.Request.Path)!.Error(fault, message))
        );
    }
}
