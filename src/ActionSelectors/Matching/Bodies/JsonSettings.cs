using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Mvc.Formatters;

namespace ActionSelectors.Matching.Bodies;

/// <summary>What the app's own binding takes for JSON.</summary>
/// <param name="Reader">The syntax and depth that it accepts.</param>
/// <param name="IgnoresCase">Whether it finds a property in any case.</param>
internal sealed record JsonSettings(JsonReaderOptions Reader, bool IgnoresCase)
{
    private const int DefaultDepth = 64;

    /// <summary>The content types of MVC's JSON input formatters, with any that the app has added.</summary>
    public MediaType[] MediaTypes { get; private init; } = [];

    /// <summary>How it writes the name of a .NET property.</summary>
    public JsonNamingPolicy? Naming { get; private init; }

    public static JsonSettings Of(JsonSerializerOptions options)
    {
        var reader = new JsonReaderOptions
        {
            MaxDepth = options.MaxDepth > 0 ? options.MaxDepth : DefaultDepth,
            AllowTrailingCommas = options.AllowTrailingCommas,
            CommentHandling = options.ReadCommentHandling,
        };
        return new JsonSettings(reader, options.PropertyNameCaseInsensitive) { Naming = options.PropertyNamingPolicy };
    }

    public static JsonSettings OfActions(IEnumerable<IInputFormatter> all)
    {
        var formatters = all.OfType<InputFormatter>().Where(ReadsJson).ToList();
        var settings = formatters.OfType<SystemTextJsonInputFormatter>().FirstOrDefault() is { } standard
            ? Of(standard.SerializerOptions)
            : OfJsonNet(formatters.LastOrDefault());
        var types = formatters.SelectMany(formatter => formatter.SupportedMediaTypes);
        return settings with { MediaTypes = [.. types.Select(type => new MediaType(type))] };
    }

    /// <summary>Settings that accept whatever either does.</summary>
    public JsonSettings Widen(JsonSettings other)
    {
        var reader = new JsonReaderOptions
        {
            MaxDepth = Math.Max(Reader.MaxDepth, other.Reader.MaxDepth),
            AllowTrailingCommas = Reader.AllowTrailingCommas || other.Reader.AllowTrailingCommas,
            CommentHandling = (JsonCommentHandling)Math.Max((int)Reader.CommentHandling, (int)other.Reader.CommentHandling),
        };
        return new JsonSettings(reader, IgnoresCase || other.IgnoresCase) { Naming = Naming ?? other.Naming };
    }

    // This package does not reference Json.NET, so its formatter is known by name.
    private static bool ReadsJson(InputFormatter formatter)
    {
        var type = formatter.GetType();
        while (type is { Name: not (nameof(SystemTextJsonInputFormatter) or ForeignNames.JsonNetFormatter) })
        {
            type = type.BaseType;
        }

        return type is not null;
    }

    // Json.NET lets comments and trailing commas pass.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Only MVC has formatters, and it is not trimmed.")]
    private static JsonSettings OfJsonNet(InputFormatter? formatter)
    {
        var property = formatter?.GetType()
            .GetProperty(ForeignNames.JsonNetSettingsProperty, BindingFlags.Instance | BindingFlags.NonPublic);
        var depth = DefaultDepth;
        JsonNamingPolicy? naming = null;
        if (property?.GetValue(formatter) is { } settings)
        {
            naming = JsonNetNaming.Of(settings.GetType().GetProperty(ForeignNames.JsonNetResolverProperty)?.GetValue(settings));
            depth = settings.GetType().GetProperty(ForeignNames.JsonNetDepthProperty)?.GetValue(settings) as int? ?? int.MaxValue;
        }

        var reader = new JsonReaderOptions
        {
            MaxDepth = Math.Max(depth, DefaultDepth),
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        return new JsonSettings(reader, IgnoresCase: true) { Naming = naming };
    }

    /// <summary>Asks Json.NET's <c>DefaultContractResolver</c> how it writes a name.</summary>
    private sealed class JsonNetNaming(Func<string, string> resolve) : JsonNamingPolicy
    {
        [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Only MVC has formatters, and it is not trimmed.")]
        public static JsonNetNaming? Of(object? resolver)
        {
            var method = resolver?.GetType().GetMethod(ForeignNames.JsonNetNameMethod, [typeof(string)]);
            return method is null ? null : new JsonNetNaming(method.CreateDelegate<Func<string, string>>(resolver));
        }

        public override string ConvertName(string name) => resolve(name);
    }
}
