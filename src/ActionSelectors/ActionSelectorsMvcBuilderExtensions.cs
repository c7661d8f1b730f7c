using ActionSelectors;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers ActionSelectors while setting up MVC.</summary>
public static class ActionSelectorsMvcBuilderExtensions
{
    /// <inheritdoc cref="ActionSelectorsServiceCollectionExtensions.AddActionSelectors" path="/summary"/>
    /// <param name="builder">The result of <c>AddControllers</c>, <c>AddControllersWithViews</c> or <c>AddMvc</c>.</param>
    /// <param name="configure">Changes the options.</param>
    /// <returns><paramref name="builder"/>, for chaining.</returns>
    public static IMvcBuilder AddActionSelectors(this IMvcBuilder builder, Action<ActionSelectorOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.AddActionSelectors(configure);
        return builder;
    }
}
