using Asp.Versioning.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.OData;
using Microsoft.AspNetCore.OData.Routing.Controllers;
using Microsoft.OData.ModelBuilder;

namespace ActionSelectors.Tests.Support;

/// <summary>What a real app has beside its selectors: other routing policies, caches and middleware.</summary>
public static class Crowd
{
    public static Type[] Controllers { get; } = [typeof(CrowdController), typeof(VolumesController), typeof(ShelvesController)];

    public static void AddTo(IServiceCollection services)
    {
        var model = new ODataConventionModelBuilder();
        model.EntitySet<Volume>("Volumes");
        model.EntitySet<Shelf>("Shelves");
        services.AddControllers().AddOData(odata => odata.AddRouteComponents("odata", model.GetEdmModel()));
        AddVersioning(services.AddTransient<Slugs>().AddOutputCache().AddResponseCaching().AddCors().AddRequestDecompression());
    }

    public static void AddVersioning(IServiceCollection services) => services
        .AddSingleton<IApiControllerSpecification, EveryController>()
        .AddApiVersioning(versioning => versioning.AssumeDefaultVersionWhenUnspecified = true).AddMvc();

    public static void Use(WebApplication app) => app.UseStatusCodePagesWithReExecute("/crowd/status")
        .UseRequestDecompression().UseCors().UseResponseCaching().UseOutputCache();

    public static void Map(WebApplication app)
    {
        app.MapDynamicControllerRoute<Slugs>("{**slug}");
        app.MapFallbackToController(nameof(CrowdController.Missing), "Crowd");
    }

    public sealed record Volume(int Id, string Author);

    public sealed record Shelf(int Id);

    public class ShelvesController : ODataController
    {
        public ContentResult Get(int key) => Content($"shelf {key}");
    }

    public class CrowdController : ControllerBase
    {
        public NotFoundResult Missing() => NotFound();

        public string Article() => "article";

        [Route("crowd/status")]
        public string Status() => "status page";
    }

    public class VolumesController : ODataController
    {
        public ContentResult Get() => Content("all");

        [QueryValue("author")]
        public ContentResult Get(string author) => Content($"by {author}");

        [QueryValue("year")]
        public ContentResult GetVolumes(int year) => Content($"from {year}");

        public ContentResult GetVolume(int key) => Content($"volume {key}");

        [QueryValue("brief")]
        public ContentResult Get(int key, string? brief) => Content($"brief {key}");
    }

    public sealed class Slugs : DynamicRouteValueTransformer
    {
        public override ValueTask<RouteValueDictionary> TransformAsync(HttpContext httpContext, RouteValueDictionary values) =>
            new(Equals(values["slug"], "an-article")
                ? new RouteValueDictionary { ["controller"] = "Crowd", ["action"] = "Article" }
                : null!);
    }

    private sealed class EveryController : IApiControllerSpecification
    {
        public bool IsSatisfiedBy(ControllerModel controller) => true;
    }
}
