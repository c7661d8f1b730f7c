using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// Takes the place of two of the server's features once a body has been read, to learn when its parsed form is stale.
/// </summary>
internal sealed class RoutedBodyFeatures(RoutedBody body) : IHttpMaxRequestBodySizeFeature, IEndpointFeature
{
    private readonly IEndpointFeature _server = body.Context.Feature<IEndpointFeature>() ?? new EndpointFeature();

    // The server's limit cannot change once the body has been read. EndpointRoutingMiddleware and MVC set this one instead.
    public bool IsReadOnly => false;

    public long? MaxRequestBodySize
    {
        get => body.Buffer.Limit;
        set
        {
            body.Buffer.Limit = value;
            if (body.Buffer.Length > value)
            {
                body.Withdraw();
            }
        }
    }

    // RewriteMiddleware routes again, perhaps to an endpoint without selectors. Nothing else tells of that.
    public Endpoint? Endpoint
    {
        get => _server.Endpoint;
        set
        {
            _server.Endpoint = value;
            if (value is null)
            {
                return;
            }

            if (!body.ExpectsWinner && !body.Context.IsReExecuted())
            {
                body.Withdraw();
            }

            body.ExpectsWinner = false;
        }
    }

    public void Install()
    {
        body.Context.Features[typeof(IHttpMaxRequestBodySizeFeature)] = this;
        body.Context.Features[typeof(IEndpointFeature)] = this;
    }

    // Kestrel has the feature from the start, and other servers may not.
    private sealed class EndpointFeature : IEndpointFeature
    {
        public Endpoint? Endpoint { get; set; }
    }
}
