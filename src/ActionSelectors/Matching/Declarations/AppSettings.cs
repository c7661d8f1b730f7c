using System.Text.Json;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Declarations;

/// <summary>The app's settings that decide what a selector means.</summary>
/// <param name="MatchParameters">Whether every action selects by its parameters.</param>
/// <param name="JQuery">Where MVC binds keys that are written as jQuery does.</param>
/// <param name="ActionJson">What MVC accepts as JSON.</param>
internal sealed record AppSettings(bool MatchParameters, Spellings JQuery, JsonSerializerOptions? ActionJson)
{
    public static AppSettings None { get; } = new(false, Spellings.None, null);

    public static AppSettings Of(IServiceProvider services)
    {
        var mvc = services.GetService<IOptions<MvcOptions>>()?.Value;
        var factories = mvc?.ValueProviderFactories ?? [];

        // The only other formatter in common use is Json.NET, which lets comments and trailing commas pass.
        return new AppSettings(
            services.GetService<IOptions<ActionSelectorOptions>>()?.Value.MatchParameters == true,
            (factories.OfType<JQueryFormValueProviderFactory>().Any() ? Spellings.JQueryForm : 0)
                | (factories.OfType<JQueryQueryStringValueProviderFactory>().Any() ? Spellings.JQueryQuery : 0),
            mvc?.InputFormatters.OfType<SystemTextJsonInputFormatter>().FirstOrDefault()?.SerializerOptions
                ?? new() { AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip });
    }
}
