using System.Collections;
using System.Linq.Expressions;
using System.Reflection;
using CsCheck;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Tests.Matching.Binding;

/// <summary>
/// [ParametersMatch] selects a method exactly when the framework's binder supplies all its parameters. Each method is also
/// mapped alone, where it reports what it was given.
/// </summary>
public sealed class BinderPropertyTests
{
    private const string Supplied = "supplied";

    private static readonly Type[] Texts = [typeof(int), typeof(string), typeof(DayOfWeek), typeof(int[]), typeof(string[])];
    private static readonly Type[] Files = [typeof(IFormFile), typeof(IFormFileCollection), typeof(IReadOnlyList<IFormFile>)];

    private static readonly Gen<string> Key = Gen.Select(
        Gen.OneOf("a", "A", "a", "b", "b", "ab", ""),
        Gen.OneOf("", "", "", "", "[]", "[0]", "[1]", "[5]", ".x", "[x]", ".index", "[0].x", "[][]"),
        (name, suffix) => name + suffix is "" or "[]" or "[][]" ? "index" : name + suffix);

    private static readonly Gen<Sent> Request = Gen.Select(
        Key.ArrayUnique[0, 3], Key.ArrayUnique[0, 3], Key.Array[0, 1], Gen.Int[0, 3], Gen.Int[0, 4], Gen.Int[0, 3],
        (query, form, files, kind, route, header) => new Sent(Once(query), Once(form), files, kind, route == 0, header == 0));

    [Theory]
    [InlineData(Way.Registered, false)]
    [InlineData(Way.Registered, true)]
    [InlineData(Way.Unregistered, false)]
    public async Task Actions_agree_with_MVCs_binder(Way way, bool jQueryInQuery)
    {
        var random = new PCG(4, 20261220);
        var parameter = Gen.Select(
            Gen.OneOf([.. Texts, .. Files, typeof(List<int>)]),
            Gen.OneOf(null, null, BindingSource.Query, BindingSource.Form, BindingSource.Path, BindingSource.Header),
            Gen.Int[0, 4],
            (type, source, named) => new Shape(type, Files.Contains(type) ? null : source, named == 0));
        var shapes = parameter.Array[1, 2].Array[70].Generate(random, null, out _);
        await using var app = new TestApp(way)
        {
            Setup = services => services.AddSingleton<IApplicationModelProvider>(new Actions(shapes)).Configure<MvcOptions>(mvc =>
            {
                if (jQueryInQuery)
                {
                    mvc.ValueProviderFactories.Add(new JQueryQueryStringValueProviderFactory());
                }
            }),
        };

        await CompareAsync(
            app, random, [.. shapes.Select(shape => string.Join(", ", shape.AsEnumerable()))], _ => HttpMethod.Post);
    }

    [Fact]
    public async Task Handlers_agree_with_their_binder()
    {
        (string Method, Type Type, bool IsGet)[] shapes =
        [
            .. Texts.Select(type => (nameof(Inferred), type, true)),
            .. Texts.Select(type => (nameof(InQuery), type, false)),
            .. Texts.Select(type => (nameof(InHeader), type, false)),
            .. Texts[..^1].Concat(Files).Append(typeof(List<int>)).Select(type => (nameof(InForm), type, false)),
            .. Files[..2].Select(type => (nameof(Inferred), type, false)),
        ];
        await using var app = new TestApp(Way.Registered)
        {
            AddMvc = null,
            Pipeline = web =>
            {
                foreach (var (i, (name, type, isGet)) in shapes.Index())
                {
                    var handler = typeof(BinderPropertyTests).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!
                        .MakeGenericMethod(type).CreateDelegate(Expression.GetFuncType(type, typeof(string)));
                    var (group, route) = (web.MapGroup("").DisableAntiforgery(), type.IsArray ? "{other?}" : "{a?}");
                    group.MapMethods($"/alone/{i}/{route}", [isGet ? "GET" : "POST"], handler);
                    group.MapMethods($"/selected/{i}/{route}", [isGet ? "GET" : "POST"], handler)
                        .WithMetadata(new ParametersMatchAttribute());
                }
            },
        };

        await CompareAsync(
            app, new PCG(5, 20261220), [.. shapes.Select(shape => $"{shape}")],
            i => shapes[i].IsGet ? HttpMethod.Get : HttpMethod.Post);
    }

    private static async Task CompareAsync(TestApp app, PCG random, string[] shapes, Func<int, HttpMethod> methodOf)
    {
        var selected = 0;
        for (var i = 0; i < 3000; i++)
        {
            var (shape, sent) = (i % shapes.Length, Request.Generate(random, null, out _));
            var alone = await sent.ToAsync(app, methodOf(shape), $"/alone/{shape}");
            var reply = await sent.ToAsync(app, methodOf(shape), $"/selected/{shape}");

            // A handler that takes a form has a content type, by which routing refuses other requests first.
            var expected = alone.Outcome is Supplied or "415" ? alone.Outcome : "404";
            Assert.True(
                expected == reply.Outcome, $"({shapes[shape]}) gave {reply.Outcome}, and alone {alone.Outcome}, for {sent}");
            selected += reply.Outcome == Supplied ? 1 : 0;
        }

        Assert.InRange(selected, 150, 2000);
    }

    // A handler joins repeated values, and the result would not convert.
    private static string[] Once(string[] keys) => [.. keys.Distinct(StringComparer.OrdinalIgnoreCase)];

    // Every value that is sent is 5.
    private static bool IsBound(object? value) => value switch
    {
        IFormFile or "5" or 5 or DayOfWeek.Friday => true,
        string text => text.Contains('5'),
        _ => (value as IEnumerable)?.Cast<object>().Any(IsBound) == true,
    };

    private static string Report(params object?[] values) => values.All(IsBound) ? Supplied : "lacking";

    private static string Inferred<T>(T a) where T : notnull => Report(a);

    private static string InQuery<T>([FromQuery] T a) where T : notnull => Report(a);

    private static string InHeader<T>([FromHeader] T a) where T : notnull => Report(a);

    private static string InForm<T>([FromForm] T a) where T : notnull => Report(a);

    public class Methods
    {
        public string One<T>(T a) where T : notnull => Report(a);

        public string Two<T, TOther>(T a, TOther b) where T : notnull where TOther : notnull => Report(a, b);
    }

    private sealed record Shape(Type Type, BindingSource? Source, bool IsNamed)
    {
        public override string ToString() => $"{Source?.Id} {Type.Name} named={IsNamed}";
    }

    private sealed record Sent(string[] Query, string[] Form, string[] FileNames, int Kind, bool InRoute, bool InHeader)
    {
        public Task<Reply> ToAsync(TestApp app, HttpMethod method, string path) => app.SendAsync(
            method,
            $"{path}{(InRoute ? "/5" : "")}?{Encode(Query)}",
            method == HttpMethod.Get || Kind == 0 ? null
                : Kind == 1 ? RequestBody.Form(Encode(Form))
                : RequestBody.Multipart(
                [
                    RequestBody.Field("other"), .. Form.Select(key => RequestBody.Field(key, "5")),
                    .. FileNames.Select(key => RequestBody.File(key, "5")),
                ]),
            InHeader ? ["a: 5"] : []);

        public override string ToString() =>
            $"?{Encode(Query)}, form {Kind}: {Encode(Form)}, files {Encode(FileNames)}, route {InRoute}, header {InHeader}";

        private static string Encode(string[] keys) => string.Join('&', keys.Select(key => $"{key}=5"));
    }

    private sealed class Actions(Shape[][] shapes) : IApplicationModelProvider
    {
        public int Order => 0;

        public void OnProvidersExecuting(ApplicationModelProviderContext context)
        {
            var controller =
                new ControllerModel(typeof(Methods).GetTypeInfo(), []) { ControllerName = "M", Application = context.Result };
            context.Result.Controllers.Add(controller);
            foreach (var (i, shape) in shapes.Index())
            {
                Add(controller, shape, $"alone/{i}");
                Add(controller, shape, $"selected/{i}", new ParametersMatchAttribute());
            }
        }

        public void OnProvidersExecuted(ApplicationModelProviderContext context)
        {
        }

        private static void Add(ControllerModel controller, Shape[] shape, string path, params SelectorAttribute[] selectors)
        {
            var method = typeof(Methods).GetMethod(shape.Length == 1 ? "One" : "Two")!
                .MakeGenericMethod([.. shape.Select(p => p.Type)]);
            var action = new ActionModel(method, selectors) { ActionName = path, Controller = controller };
            action.Selectors.Add(new SelectorModel { AttributeRouteModel = new() { Template = path + "/{a?}" } });
            Array.ForEach(selectors, action.Selectors[0].ActionConstraints.Add);
            foreach (var (info, (_, source, isNamed)) in method.GetParameters().Zip(shape))
            {
                action.Parameters.Add(new(info, [])
                {
                    ParameterName = info.Name!,
                    Action = action,
                    BindingInfo = new() { BindingSource = source, BinderModelName = isNamed ? info.Name : null },
                });
            }

            controller.Actions.Add(action);
        }
    }
}
