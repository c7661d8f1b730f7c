using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Tests.Matching.Binding;

public sealed class FromButtonTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /save | SAVE=x&clicked=forged&stay=true", "save False")]
    [InlineData("POST /save | Save-Continue=", "save-continue True")]
    [InlineData("POST /save | save-continue.x=1&save-continue.y=1", "save-continue True")]
    [InlineData("POST /save?save-continue | save=", "save False")]
    [InlineData("GET /save?save-continue", "save-continue True")]
    [InlineData("POST /rows | delete-12=&id=99", "12")]
    [InlineData("POST /rows | delete-12.x=1&delete-12.y=2", "12")]
    [InlineData("GET /rows?DELETE-7", "7")]
    [InlineData("POST /rows | delete-twelve=", "invalid id")]
    [InlineData("POST /rows | delete-=", "invalid id")]
    [InlineData("POST /rows | delete-99999999999=", "invalid id")]
    [InlineData("POST /files | open-notes.x=", "notes.x")]
    [InlineData("POST /files | open-notes.y=", "notes.y")]
    [InlineData("POST /files | open-.x=1&open-.y=1", "unnamed")]
    [InlineData("POST /files | open-shared-Notes=", "Notes")]
    [InlineData("POST /days | friday=", "Friday")]
    [InlineData("POST /move | down-1=", "1 True"), InlineData("POST /move | up-1=", "1 False")]
    [InlineData("POST /move | down-all-1=", "1 False")]
    [InlineData("POST /both | go=&row-4=", "go")]
    [InlineData("POST /api | delete-5=", "5")]
    [InlineData("POST /api | delete-x=", "400")]
    public Task The_click_is_bound(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, SharedApps.ControllersIn<FromButtonTests>()), request, expected);

    [Theory]
    [InlineData("POST /pets/3 | drop-7=", "1007 3"), InlineData("POST /pets/3 | drop-7=&stay=", "1007 3 stay")]
    public async Task The_apps_own_binder_gets_the_click(string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            await using var app = new TestApp(way, typeof(ClicksController))
            {
                Setup = services =>
                    services.PostConfigure<MvcOptions>(mvc => mvc.ModelBinderProviders.Insert(0, new OwnBinder())),
            };

            Assert.Equal((way, expected), (way, (await app.SendAsync(request)).Outcome));
        }
    }

    public sealed record Pet(string Id);

    private sealed class OwnBinder : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType.IsValueType ? this : null;

        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var text = bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue ?? "0";
            object value = bindingContext.ModelType == typeof(bool) ? text == "True" : 1000 + int.Parse(text, null);
            bindingContext.Result = ModelBindingResult.Success(value);
            return Task.CompletedTask;
        }
    }

    public class ClicksController : ControllerBase
    {
        [Route("pets/{id}"), Button("drop-", IsPrefix = true)]
        public string Drop([FromButton] int id, [FromButton("stay")] bool stay, Pet pet) =>
            $"{id} {pet.Id} {(stay ? "stay" : "")}";

        [Route("move"), Button("up-", "down-", "down-all-", IsPrefix = true)]
        public string Move([FromButton("down-")] bool down, [FromButton] int row) => $"{row} {down}";

        [Route("save"), Button("save", "save-continue")]
        public string Save([FromButton] string clicked, [FromButton("save-continue")] bool stay) => $"{clicked} {stay}";

        [Route("rows"), Button("delete-", IsPrefix = true), ParametersMatch]
        public string Delete([FromButton] int id) => ModelState.IsValid ? $"{id}" : $"invalid {ModelState.Keys.Single()}";

        [Route("files"), Button("open-", "open-shared-", IsPrefix = true)]
        public string Open([FromButton] string? file) => file ?? "unnamed";

        [Route("days"), Button("Monday", "Friday")]
        public string Day([FromButton] DayOfWeek day) => $"{day}";

        [Route("both"), Button("row-", IsPrefix = true), Button("go")]
        public string Both([FromButton] string strongest) => strongest;
    }

    [ApiController]
    public class ApiController
    {
        [HttpPost("api"), Button("delete-", IsPrefix = true)]
        public string Delete([FromButton] int id) => $"{id}";
    }
}
