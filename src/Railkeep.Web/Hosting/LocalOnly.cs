using Microsoft.AspNetCore.Http;

namespace Railkeep.Web.Hosting;

/// <summary>Keeps other sites out. A page elsewhere can make the browser call this port, but then its own name stands in Host or Origin.</summary>
internal static class LocalOnly
{
    // Charts carry their colours in style attributes.
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static Task Guard(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        var ownHost = request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost" && (request.Host.Port ?? 80) == context.Connection.LocalPort;
        var ownOrigin = request.Headers.Origin.All(origin =>
            string.Equals(origin, "http://" + request.Host.Value, StringComparison.OrdinalIgnoreCase)
        );
        if (!ownHost || !ownOrigin)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        }

        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        return next(context);
    }
}
