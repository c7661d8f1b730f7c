using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Tests.Matching.Binding;

/// <summary>Beside a text overload, a typed one runs exactly when its lone twin binds.</summary>
public sealed class ConversionPropertyTests
{
    private static readonly Type[] Common =
    [
        typeof(int), typeof(long), typeof(byte), typeof(uint), typeof(decimal), typeof(double), typeof(float), typeof(bool),
        typeof(char), typeof(Guid), typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly),
        typeof(TimeSpan),
        typeof(Uri), typeof(Version), typeof(BigInteger), typeof(DayOfWeek), typeof(FileAccess), typeof(Size), typeof(Sku),
        typeof(Explicit), typeof(int[]), typeof(int?[]), typeof(DayOfWeek[]), typeof(byte[]),
    ];

    private static readonly string[] Texts =
    [
        "5", "-1", " 7 ", "+3", "300", "5000000000", "0x1F", "#1f", "1e3", "1.5", "1,5", "1,2", "1,000", "5-", "NaN", "x", "true",
        "Monday", "monday", "9", "Read, Write", "2026-12-21", "31.12.2025", "12:30", "1.2.3", "AQID", "sku-1", "L", "Large",
        "even",
        "0f8fad5b-d9cb-469f-a165-70867728950e", "{0f8fad5b-d9cb-469f-a165-70867728950e}", "http://[",
    ];

    public enum Source
    {
        Query,
        Form,
        Header,
    }

    [TypeConverter(typeof(SizeConverter))]
    public enum Size
    {
        Small,
        Large,
    }

    [Theory, InlineData(Source.Query), InlineData(Source.Form), InlineData(Source.Header)]
    public async Task Actions_agree_with_MVCs_binder(Source source)
    {
        Type[] types = [.. Common.Where(type => source != Source.Header || type != typeof(byte[])), typeof(List<Guid>)];
        await using var app = new TestApp(Way.Registered)
        {
            Routes = [],
            Setup = services => services.AddSingleton<IApplicationModelProvider>(new Actions(types, source)),
            BeforeRouting = web => web.UseRequestLocalization("de-DE"),
        };

        await CompareAsync(app, types, source);
    }

    [Theory, InlineData(Source.Query), InlineData(Source.Header)]
    public async Task Handlers_agree_with_their_binder(Source source)
    {
        await using var app = new TestApp(Way.Registered)
        {
            AddMvc = null,
            Pipeline = web =>
            {
                foreach (var (i, type) in Common.Index())
                {
                    web.MapPost($"/lone/{i}", Handler(type, source));
                    web.MapPost($"/{i}", Handler(type, source)).WithMetadata(new ParametersMatchAttribute());
                    web.MapPost($"/{i}", Handler(type.IsArray ? typeof(string[]) : typeof(string), source))
                        .WithMetadata(new ParametersMatchAttribute());
                }
            },
        };

        await CompareAsync(app, Common, source);
    }

    private static async Task CompareAsync(TestApp app, Type[] types, Source source)
    {
        var random = new Random(19);
        var disagreements = new List<string>();
        var bound = 0;
        foreach (var (i, type) in types.Index())
        {
            var isList = type != typeof(byte[]) && (type.IsArray || type.IsGenericType);
            string[][] lists =
                [.. Enumerable.Range(0, isList ? 30 : 0).Select(_ => random.GetItems(["1", "2", "", "x", "Monday"], 2))];
            foreach (var values in Texts.Select(text => new[] { text }).Concat(lists.Where(list => list[0] != "")))
            {
                var binds = await SendAsync(app, $"/lone/{i}", source, values) == "typed";
                var outcome = await SendAsync(app, $"/{i}", source, values);
                bound += binds ? 1 : 0;
                if (outcome != (binds ? "typed" : "text"))
                {
                    disagreements.Add($"{type} '{string.Join("', '", values)}': {outcome}");
                }
            }
        }

        Assert.True(disagreements.Count == 0, string.Join("; ", disagreements));
        Assert.InRange(bound, 100, 600);
    }

    private static async Task<string> SendAsync(TestApp app, string path, Source source, string[] values)
    {
        var pairs = string.Join('&', values.Select(value => $"v={Uri.EscapeDataString(value)}"));
        var reply = source switch
        {
            Source.Query => await app.SendAsync(HttpMethod.Post, $"{path}?{pairs}", null),
            Source.Form => await app.PostAsync(path, pairs),
            _ => await app.SendAsync(HttpMethod.Post, path, null, [.. values.Select(value => $"v: {value}")]),
        };
        return reply.Outcome;
    }

    private static string NameOf(Type type) => type == typeof(string) || type == typeof(string[]) ? "text" : "typed";

    private static Delegate Handler(Type type, Source source)
    {
        var method = typeof(ConversionPropertyTests).GetMethod($"In{source}", BindingFlags.NonPublic | BindingFlags.Static)!;
        return method.MakeGenericMethod(type).CreateDelegate(Expression.GetFuncType(type, typeof(string)));
    }

    [SuppressMessage("Style", "IDE0051", Justification = "It is found by name.")]
    private static string InQuery<T>([FromQuery] T v)
        where T : notnull => NameOf(typeof(T));

    [SuppressMessage("Style", "IDE0051", Justification = "It is found by name.")]
    private static string InHeader<T>([FromHeader] T v)
        where T : notnull => NameOf(typeof(T));

    public sealed record Sku(string Code)
    {
        public static bool TryParse(string? text, out Sku sku)
        {
            sku = new Sku(text ?? "");
            return sku.Code.StartsWith("sku-", StringComparison.Ordinal);
        }
    }

    public sealed class Explicit : IParsable<Explicit>
    {
        static Explicit IParsable<Explicit>.Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

        static bool IParsable<Explicit>.TryParse(string? s, IFormatProvider? provider, out Explicit result)
        {
            result = new Explicit();
            return s == "even";
        }
    }

    public class Signature<T> : ControllerBase
        where T : notnull
    {
        public string Take(T v) => ModelState.IsValid ? NameOf(typeof(T)) : "invalid";
    }

    private sealed class SizeConverter() : EnumConverter(typeof(Size))
    {
        public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
            value is "L" ? Size.Large : throw new FormatException();
    }

    private sealed class Actions(Type[] types, Source source) : IApplicationModelProvider
    {
        public int Order => -995;

        public void OnProvidersExecuting(ApplicationModelProviderContext context)
        {
            foreach (var (i, type) in types.Index())
            {
                var isList = type != typeof(byte[]) && (type.IsArray || type.IsGenericType);
                Add(context.Result, type, $"lone/{i}");
                Add(context.Result, type, $"{i}", new ParametersMatchAttribute());
                Add(context.Result, isList ? typeof(string[]) : typeof(string), $"{i}", new ParametersMatchAttribute());
            }
        }

        public void OnProvidersExecuted(ApplicationModelProviderContext context)
        {
        }

        private void Add(ApplicationModel app, Type type, string path, params SelectorAttribute[] selectors)
        {
            var owner = typeof(Signature<>).MakeGenericType(type).GetTypeInfo();
            var controller = new ControllerModel(owner, []) { ControllerName = "Typed", Application = app };
            var method = owner.GetMethod("Take")!;
            var action = new ActionModel(method, selectors) { ActionName = "Take", Controller = controller };
            action.Selectors.Add(new SelectorModel { AttributeRouteModel = new() { Template = path } });
            Array.ForEach(selectors, action.Selectors[0].ActionConstraints.Add);
            var binding = new BindingInfo { BindingSource = source == Source.Header ? BindingSource.Header : null };
            action.Parameters.Add(
                new(method.GetParameters()[0], []) { ParameterName = "v", Action = action, BindingInfo = binding });
            controller.Actions.Add(action);
            app.Controllers.Add(controller);
        }
    }
}
