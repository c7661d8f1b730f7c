using ActionSelectors;
using ActionSelectors.ActionConstraints;
using ActionSelectors.ApiExplorer;
using ActionSelectors.Authorization;
using ActionSelectors.Diagnostics;
using ActionSelectors.Diagnostics.Startup;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Caching;
using ActionSelectors.Routing;
using ActionSelectors.Selectors;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers ActionSelectors with an app's services.</summary>
public static class ActionSelectorsServiceCollectionExtensions
{
    /// <summary>
    /// Makes routing evaluate selectors itself: forms are read asynchronously, minimal API handlers can have selectors,
    /// and API descriptions of actions that share a URL are merged. Calling it twice is harmless.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Changes the options.</param>
    /// <returns><paramref name="services"/>, for chaining.</returns>
    public static IServiceCollection AddActionSelectors(
        this IServiceCollection services, Action<ActionSelectorOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);

        services.AddOptions<ActionSelectorOptions>()
            .Configure(options => configure?.Invoke(options))
            .Validate(
                options => options.MaxFormSize > 0,
                "ActionSelectorOptions.MaxFormSize is not positive. Set it to a number of bytes.")
            .Validate(
                options => Enum.IsDefined(options.NoMatch),
                "ActionSelectorOptions.NoMatch is not a NoMatchBehavior. Set it to NotFound or BadRequest.");

        services.TryAddSingleton(PreparedEndpoints.CreateCatalog);
        services.TryAddSingleton<CandidateChooser>();
        services.TryAddSingleton<SelectorRouter>();
        services.TryAddSingleton<MatcherPolicies>();
        services.TryAddSingleton(new CacheRules(usesResponseCaching: false));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IPostConfigureOptions<ResponseCachingOptions>, CacheRules>(
            provider => provider.GetRequiredService<CacheRules>()));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, SelectorMatcherPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, SelectorMatcherPolicy.BeforeVersioning>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, SelectorMatcherPolicy.Last>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, RouteNodePolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, CorsSiblingPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, FoldingPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, QueryArrayPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IActionDescriptorProvider, SelectorActionDescriptorProvider>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IActionDescriptorProvider, LostClickSetup>());
        services.TryAddSingleton<StartupRules>();
        services.TryAddSingleton<LateCheckPolicy>();
        services.TryAddEnumerable(
            ServiceDescriptor.Singleton<MatcherPolicy, LateCheckPolicy>(
                provider => provider.GetRequiredService<LateCheckPolicy>()));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, StartupCheck>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IApiDescriptionProvider, OverloadDescriptionProvider>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IAuthorizationHandler, UnreadUsersHandler>());
        Registration.Note();
        return services;
    }
}
