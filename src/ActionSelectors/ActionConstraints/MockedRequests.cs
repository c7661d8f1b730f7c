using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.ActionConstraints;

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
        if (context.Request is { } mock)
        {
            Copy(mock, whole);
        }

        return whole;
    }

    // A member that is not set up gives null.
    private static void Copy(HttpRequest mock, DefaultHttpContext whole)
    {
        var request = whole.Request;
        whole.Features.GetRequiredFeature<IHttpRequestFeature>().Headers = mock.Headers ?? request.Headers;
        request.Method = mock.Method ?? "";
        request.QueryString = mock.QueryString;
        request.Query = mock.Query ?? request.Query;
        request.Body = mock.Body ?? request.Body;
        request.ContentType = mock.ContentType ?? request.ContentType;
        if (mock.Cookies is { } cookies)
        {
            whole.Features.Set<IRequestCookiesFeature>(new RequestCookiesFeature(cookies));
        }

        if (FormOf(mock) is { } form)
        {
            request.Form = form;
        }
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
