using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Binding;

/// <summary>Selection and binding see one request.</summary>
public sealed class SameRequestTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /kind | order[kind]=gift", "gift")]
    [InlineData("POST /kind | order.kind=gift", "gift")]
    [InlineData("POST /kind | order[kind]=gift&order.kind=plain", "plain")]
    [InlineData("POST /none | order[kind]=gift", "404")]
    [InlineData("POST /none | order[size]=1", "none")]
    [InlineData("POST /named | order[kind]=gift", "gift")]
    [InlineData("POST /exact | order[kind]=gift&[id]=1&go=", "gift")]
    [InlineData("POST /archive | archive[]=1", "plain")]
    [InlineData("GET /ids?ids[]=1", "plain")]
    [InlineData("GET /ids?ids.x=1", "plain")]
    [InlineData("GET /ids?ids[1]=1", "plain")]
    [InlineData("GET /ids?ids%5B0%5D=1", "1")]
    [InlineData("GET /ids?ids.index=k&ids[k]=3", "3")]
    [InlineData("GET /ids?index=3", "plain")]
    [InlineData("DELETE /archive?archive= | ", "archive")]
    [InlineData("DELETE /archive?archive= | other=1", "plain")]
    [InlineData("POST /archive?archive= | ", "plain")]
    [InlineData("GET /route", "Routed")]
    public Task A_name_is_present_when_it_would_bind(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, typeof(Actions)), request, expected);

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_file_input_with_no_file_chosen_is_no_file(Way way)
    {
        var app = apps.Get(way, () => new TestApp(way, typeof(Actions)));
        async Task<string> SendAsync(params string[] parts) => (await app.PostAsync("/up", RequestBody.Multipart(parts))).Outcome;

        Assert.Equal("title", await SendAsync(RequestBody.Field("title", "t"), RequestBody.File("file", "", fileName: "")));
        Assert.Equal("a.txt", await SendAsync(RequestBody.Field("title", "t"), RequestBody.File("file", "")));
        Assert.Equal("404", await SendAsync(RequestBody.File("title", "t")));
    }

    [Theory]
    [InlineData("application / x-www-form-urlencoded")]
    [InlineData("application/x-www-form-urlencoded\t; charset=utf-8")]
    public async Task What_the_framework_takes_for_a_form_is_one(string type)
    {
        await using var app = new TestApp(Way.Registered, typeof(Actions)) { Kestrel = HttpProtocols.Http1 };

        Assert.Equal("gift", (await app.PostAsync("/kind", RequestBody.Raw("order.kind=gift"u8.ToArray(), type))).Outcome);
    }

    [Theory]
    [InlineData("set", false, "archive")]
    [InlineData("drain", true, "400")]
    [InlineData("nibble", false, "400")]
    [InlineData("peek", true, "archive")]
    public async Task What_middleware_did_to_the_body_is_not_an_absent_button(string what, bool chunked, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(Actions))
        {
            Kestrel = HttpProtocols.Http1,
            BeforeRouting = web => web.Use(async (context, next) =>
            {
                var request = context.Request;
                switch (what)
                {
                    case "set":
                        request.Form = new FormCollection(new() { ["archive"] = "" });
                        break;
                    case "peek":
                        request.BodyReader.AdvanceTo((await request.BodyReader.ReadAsync()).Buffer.Start);
                        break;
                    default:
                        await request.Body.ReadAtLeastAsync(new byte[what == "drain" ? 99 : 3], 1);
                        break;
                }

                await next(context);
            }),
        };
        var body = RequestBody.Raw("archive="u8.ToArray(), what == "set" ? "application/json" : RequestBody.UrlEncoded, chunked);

        Assert.Equal(expected, (await app.PostAsync("/archive", body)).Outcome);
    }

    [Fact]
    public async Task A_value_providers_parameter_is_left_out_by_making_it_optional()
    {
        await using var app = new TestApp(Way.Registered, typeof(Actions))
        {
            Setup = services => services.Configure<MvcOptions>(mvc => mvc.ValueProviderFactories.Add(new Tenants())),
        };

        Assert.Equal(("north 1", "404"), ((await app.GetAsync("/tenant?id=1")).Outcome, (await app.GetAsync("/tenant")).Outcome));
    }

    public sealed record Order(string? Kind);

    public class Actions
    {
        [HttpPost("kind"), FormValue("order.kind", "gift")]
        public string? Gift(Order order) => order.Kind;

        [HttpPost("kind"), HttpGet("ids"), AcceptVerbs("POST", "DELETE", Route = "archive")]
        public string Plain() => "plain";

        [HttpPost("none"), RequireParameter("order.kind", Mode = MatchMode.None)]
        public string None() => "none";

        [HttpPost("named"), ParametersMatch]
        public string Named([FromForm(Name = "order.kind")] string kind) => kind;

        [HttpPost("exact"), ParametersMatch(Exact = true)]
        public string Exact([FromForm(Name = "order.kind")] string kind, int id) => kind;

        [HttpGet("ids"), ParametersMatch]
        public string Ids(int[] ids) => string.Join(',', ids);

        [AcceptVerbs("POST", "DELETE", Route = "archive"), Button]
        public string Archive() => "archive";

        [HttpGet("route"), ParametersMatch]
        public string Routed([FromRoute] string action) => action;

        [HttpPost("up"), ParametersMatch]
        public string Up(string title) => "title";

        [HttpPost("up"), ParametersMatch]
        public string Up(string title, IFormFile file) => file.FileName;

        [HttpGet("tenant"), ParametersMatch]
        public string Tenant(int id, string? tenant) => $"{tenant} {id}";
    }

    private sealed class Tenants : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            context.ValueProviders.Add(new RouteValueProvider(BindingSource.Path, new() { ["tenant"] = "north" }));
            return Task.CompletedTask;
        }
    }
}
