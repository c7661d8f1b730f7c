using System.Runtime.CompilerServices;
using ActionSelectors;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Selectors;

namespace Microsoft.AspNetCore.Builder;

/// <summary>
/// Adds selectors to endpoints and groups. They need <c>AddActionSelectors()</c>. For an attribute's other settings, put
/// the attribute on the handler or pass it to <c>WithMetadata</c>.
/// </summary>
public static class SelectorEndpointConventionBuilderExtensions
{
    /// <summary>Selects the endpoint when every name is in the query string or the form.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="names">The names. Case is ignored.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireParameter<TBuilder>(this TBuilder builder, params string[] names)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new RequireParameterAttribute(names));

    /// <summary>Selects the endpoint when all, any or none of the names are in the query string or the form.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="mode">How many of the names must be present.</param>
    /// <param name="names">The names. Case is ignored.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireParameter<TBuilder>(this TBuilder builder, MatchMode mode, params string[] names)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new RequireParameterAttribute(names) { Mode = mode });

    /// <summary>Selects the endpoint when one of the buttons was clicked. See <see cref="ButtonAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="names">The buttons' names. Case is ignored.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireButton<TBuilder>(this TBuilder builder, params string[] names)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new ButtonAttribute(names));

    /// <summary>Selects the endpoint by a submitted field. See <see cref="FormValueAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="name">The field's name. Case is ignored.</param>
    /// <param name="values">The accepted values, whose case is ignored. None means any.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireFormValue<TBuilder>(this TBuilder builder, string name, params string[] values)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new FormValueAttribute(name, values));

    /// <summary>Selects the endpoint by a query string value. See <see cref="QueryValueAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="name">The query string key. Case is ignored.</param>
    /// <param name="values">The accepted values, whose case is ignored. None means any.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireQueryValue<TBuilder>(this TBuilder builder, string name, params string[] values)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new QueryValueAttribute(name, values));

    /// <summary>Selects the endpoint by a header. See <see cref="HeaderValueAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="name">The header's name. Case is ignored.</param>
    /// <param name="values">The accepted values, whose case is ignored. None means any.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireHeaderValue<TBuilder>(this TBuilder builder, string name, params string[] values)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new HeaderValueAttribute(name, values));

    /// <summary>Selects the endpoint by content negotiation. See <see cref="AcceptHeaderAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="mediaTypes">The media types that it answers with.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireAcceptHeader<TBuilder>(this TBuilder builder, params string[] mediaTypes)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new AcceptHeaderAttribute(mediaTypes));

    /// <summary>Selects the endpoint by a property of a JSON body. See <see cref="JsonValueAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="path">Names joined by dots, indexes and quoted names, as in <c>entry[0].id</c>.</param>
    /// <param name="values">The accepted values, whose case is ignored. None means any but <c>null</c>.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder RequireJsonValue<TBuilder>(this TBuilder builder, string path, params string[] values)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new JsonValueAttribute(path, values));

    /// <summary>States which endpoint wins when several match. See <see cref="SelectorPriorityAttribute"/>.</summary>
    /// <typeparam name="TBuilder">The type of the endpoint or group.</typeparam>
    /// <param name="builder">The endpoint or group.</param>
    /// <param name="priority">The priority. The highest wins, and the default is 0. An endpoint's replaces its group's.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static TBuilder WithSelectorPriority<TBuilder>(this TBuilder builder, int priority)
        where TBuilder : IEndpointConventionBuilder => Require(builder, new SelectorPriorityAttribute(priority));

    private static TBuilder Require<TBuilder>(TBuilder builder, ISelector selector, [CallerMemberName] string method = "")
        where TBuilder : IEndpointConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        Registration.Require(method, (builder as IEndpointRouteBuilder)?.ServiceProvider);
        builder.Add(endpoint =>
        {
            Registration.Require(method, endpoint.ApplicationServices);
            endpoint.Metadata.Add(selector);
        });
        return builder;
    }
}
