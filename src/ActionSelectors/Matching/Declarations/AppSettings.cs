using System.Text.Json;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Declarations;

/// <summary>The app's settings and services that decide what a selector means.</summary>
internal sealed class AppSettings
{
    private readonly Lazy<IModelBinderFactory?> _standardBinders;
    private IModelMetadataProvider? _metadata;

    private AppSettings(IServiceProvider services)
    {
        var mvc = services.GetService<IOptions<MvcOptions>>()?.Value;
        MatchParameters = services.GetService<IOptions<ActionSelectorOptions>>()?.Value.MatchParameters == true;
        JQuery = JQueryOf(mvc?.ValueProviderFactories ?? []);
        ActionJson = JsonSettings.OfActions(mvc?.InputFormatters ?? []);
        Binders = services.GetService<IModelBinderFactory>();
        _metadata = services.GetService<IModelMetadataProvider>();

        // Without registration these are a request's services, which will be disposed.
        var root = services.GetService<IServiceScopeFactory>();
        _standardBinders = new(() => CreateStandardBinders(root!));
    }

    /// <summary>Whether every action selects by its parameters.</summary>
    public bool MatchParameters { get; }

    /// <summary>Where MVC binds keys that are written as jQuery does.</summary>
    public Spellings JQuery { get; }

    /// <summary>What MVC accepts as JSON.</summary>
    public JsonSettings ActionJson { get; }

    public IModelBinderFactory? Binders { get; }

    public IModelBinderFactory? StandardBinders => _standardBinders.Value;

    public IModelMetadataProvider Metadata => _metadata ??= MetadataWithoutMvc();

    public static AppSettings Of(IServiceProvider services) => new(services);

    // The switch is off in a trimmed app, where MVC's metadata would raise warnings.
    private static IModelMetadataProvider MetadataWithoutMvc() =>
        JsonSerializer.IsReflectionEnabledByDefault ? new EmptyModelMetadataProvider() : new BareMetadata(typeof(object));

    private static Spellings JQueryOf(IList<IValueProviderFactory> factories)
    {
        var inForm = factories.OfType<JQueryFormValueProviderFactory>().Any() ? Spellings.JQueryForm : Spellings.None;
        var inQuery = factories.OfType<JQueryQueryStringValueProviderFactory>().Any() ? Spellings.JQueryQuery : Spellings.None;
        return inForm | inQuery;
    }

    // The switch keeps MVC's binders, and their warnings, out of a trimmed app.
    private IModelBinderFactory? CreateStandardBinders(IServiceScopeFactory root) => JsonSerializer.IsReflectionEnabledByDefault
        ? Declarations.StandardBinders.Create(Metadata, root.CreateScope().ServiceProvider)
        : null;
}
