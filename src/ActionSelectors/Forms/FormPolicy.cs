using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Forms;

/// <summary>Combines what endpoints declare with the app's and the server's limits.</summary>
internal sealed class FormPolicy
{
    private readonly ConcurrentDictionary<ParserLimits, FormOptions> _options = [];
    private readonly FormOptions _appOptions;
    private readonly ParserLimits _appLimits;
    private readonly long _maxFormSize;
    private readonly bool _bindsBrackets;

    public FormPolicy(IServiceProvider services, long maxFormSize)
    {
        _appOptions = services.GetService<IOptions<FormOptions>>()?.Value ?? new();
        _appLimits = ParserLimits.Of(_appOptions);
        _options[_appLimits] = _appOptions;
        _maxFormSize = maxFormSize;
        _bindsBrackets = services.GetService<IOptions<MvcOptions>>()?.Value.ValueProviderFactories
            .OfType<JQueryFormValueProviderFactory>().Any() == true;
    }

    public FormBudget BudgetOf(FormLimits limits, long? serverLimit)
    {
        var options = limits.Parser is null ? _appOptions : OptionsFor(_appLimits.With(limits.Parser));
        var (size, setting) = (limits.HasSize ? limits.Size : serverLimit) is { } limit
            ? (limit, limits.HasSize ? "RequestSizeLimit" : "MaxRequestBodySize")
            : (_maxFormSize, nameof(ActionSelectorOptions.MaxFormSize));

        // The parser enforces this one only when it does the buffering itself.
        if (options.BufferBody && options.BufferBodyLengthLimit < size)
        {
            (size, setting) = (options.BufferBodyLengthLimit, nameof(options.BufferBodyLengthLimit));
        }

        return new FormBudget(size, setting, options, limits.Parser is null);
    }

    public FormBudget Widest(FormBudget left, FormBudget right) => (left.Size >= right.Size ? left : right) with
    {
        Options = left.Options == right.Options
            ? left.Options
            : OptionsFor(ParserLimits.Of(left.Options).Widen(ParserLimits.Of(right.Options))),
        IsAppDefault = left.IsAppDefault && right.IsAppDefault,
    };

    /// <summary>
    /// Finds what the parser accepts but MVC's binding would throw on, as when a form ends inside <c>items[0]</c>.
    /// </summary>
    public FormFault? CheckBindable(IFormCollection form, ActionDescriptor? action)
    {
        if (!_bindsBrackets || action is not ({ Parameters.Count: > 0 } or { BoundProperties.Count: > 0 }))
        {
            return null;
        }

        foreach (var key in new FormKeys(form))
        {
            if (key.LastIndexOf('[') is >= 0 and var open && key.IndexOf(']', open) < 0 && form.ContainsKey(key))
            {
                return FormFault.UnclosedBracket;
            }
        }

        return null;
    }

    private FormOptions OptionsFor(ParserLimits limits) => _options.GetOrAdd(limits, static key => key.ToOptions());
}
