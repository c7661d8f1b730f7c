using Asp.Versioning.ApplicationModels;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Routing;

namespace ActionSelectors.Benchmarks;

/// <summary>What a real app has beside its actions: output caching, a fallback controller and API versioning.</summary>
internal static class FullApp
{
    public static void AddServices(IServiceCollection services)
    {
        services.AddControllers().AddApplicationPart(typeof(FallbackController).Assembly);
        services.AddOutputCache().AddSingleton<IApiControllerSpecification, BenchController>()
            .AddApiVersioning(versioning => versioning.AssumeDefaultVersionWhenUnspecified = true).AddMvc();
    }

    public static void MapFallback(IEndpointRouteBuilder endpoints) =>
        endpoints.MapFallbackToController(nameof(FallbackController.Missing), "Fallback");

    private sealed class BenchController : IApiControllerSpecification
    {
        public bool IsSatisfiedBy(ControllerModel controller) => controller.ControllerName == "Bench";
    }
}

public class FallbackController : ControllerBase
{
    public NotFoundResult Missing() => NotFound();
}
