using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Constraints;

/// <summary>Lets a unit test hand a selector a mock, of which only some members are set up.</summary>
internal static class MockedRequests
{
    public static HttpContext Complete(HttpContext context)
    {
        if (context is DefaultHttpContext)
        {
            return context;
        }

        var whole = new DefaultHttpContext();
        if (context.Request is { } from)
        {
            var (to, sent) = (whole.Request, whole.Features.GetRequiredFeature<IHttpRequestFeature>());
            (sent.Headers, to.Method, to.QueryString) = (from.Headers ?? sent.Headers, from.Method ?? "", from.QueryString);
            (to.Query, to.Body) = (from.Query ?? to.Query, from.Body ?? to.Body);
            to.ContentType = from.ContentType ?? to.ContentType;
            if (from.Cookies is { } cookies)
            {
                whole.Features.Set<IRequestCookiesFeature>(new RequestCookiesFeature(cookies));
            }

            if (FormOf(from) is { } form)
            {
                to.Form = form;
            }
        }

        return whole;
    }

    private static IFormCollection? FormOf(HttpRequest request)
    {
        try
        {
            return request.Form;
        }
        catch (InvalidOperationException) when (!request.HasFormContentType)
        {
            return null;
        }
    }
}
