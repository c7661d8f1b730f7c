using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Runs the framework's form parser during routing, and can take the result back.</summary>
internal struct RoutedForm
{
    private readonly IFormFeature? _found;
    private IFormFeature? _parser;
    private FormOptions? _options;

    public RoutedForm(HttpContext context)
    {
        Context = context;
        _found = context.Feature<IFormFeature>();
        Value = _found is not null && BodyKinds.ParsedBy(_found) is { } form ? IgnoringCase(form) : null;
    }

    public HttpContext Context { get; }

    public IFormCollection? Value { get; set; }

    /// <summary>Finds what the parser accepts but MVC's binding would throw on, as in <c>items[0</c>.</summary>
    public static bool HasUnclosedBracket(IFormCollection form)
    {
        foreach (var key in form.Names())
        {
            var open = key.LastIndexOf('[');
            if (open >= 0 && key.IndexOf(']', open) < 0 && form.ContainsKey(key))
            {
                return true;
            }
        }

        return false;
    }

    public readonly bool IsParsedUnder(EffectiveLimits limits) =>
        _options == limits.Form && (FoundFor(limits) is null || _parser == _found);

    /// <summary>Puts a parser in place, and has it read.</summary>
    public ValueTask<IFormCollection> ParseAsync(EffectiveLimits limits, BodyBuffer buffer)
    {
        _parser = FoundFor(limits) ?? new FormFeature(Context.Request, limits.Form);
        _options = limits.Form;
        return ReadAsync(Context, _parser, buffer);
    }

    public void Withdraw()
    {
        if (_options is null)
        {
            return;
        }

        if (_found is not null && BodyKinds.ParsedBy(_found) is not null)
        {
            _found.Form = null;
        }

        _options = null;
        Context.Features.Set(_found);
    }

    // Middleware may have built it on a dictionary of its own.
    private static FormCollection IgnoringCase(IFormCollection form) => new(
        form.DistinctBy(field => field.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase),
        form.Files);

    private static async ValueTask<IFormCollection> ReadAsync(HttpContext context, IFormFeature parser, BodyBuffer buffer)
    {
        var body = context.Request.Body;
        var pipe = context.Feature<IRequestBodyPipeFeature>();
        using var window = new BodyWindow(body);
        context.Features[typeof(IFormFeature)] = new HandedForm(parser, context.Request);
        context.Features[typeof(IRequestBodyPipeFeature)] = window;
        try
        {
            // Given a token, FormFeature would abort the connection and leave no way to answer.
            var form = await parser.ReadFormAsync(CancellationToken.None);
            FormFiles.Detach(form, body, buffer);
            return form;
        }
        finally
        {
            context.Features[typeof(IRequestBodyPipeFeature)] = pipe;
        }
    }

    // A feature that middleware put in place may have limits of its own, or remember that its read failed.
    private readonly IFormFeature? FoundFor(EffectiveLimits limits) => limits.IsAppDefault ? _found : null;
}
