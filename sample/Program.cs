using Microsoft.AspNetCore.Antiforgery;
using Sample;

var builder = WebApplication.CreateBuilder(args);

builder.Services
    .AddControllersWithViews(mvc =>
    {
        mvc.Filters.Add(new HandleErrorAttribute());
        mvc.Filters.Add(new HandleErrorAttribute<AntiforgeryValidationException> { View = "Expired" });
        mvc.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
        mvc.Filters.Add(new AnsweredBy());
    })
    .AddActionSelectors();
builder.Services.Configure<HandleErrorOptions>(builder.Configuration.GetSection("HandleError"));
builder.Services.AddAuthentication().AddCookie(cookie =>
{
    cookie.LoginPath = "/Account";
    cookie.AccessDeniedPath = "/Account";
});
builder.Services.AddOpenApi();
builder.Services.AddSingleton<OrderStore>();

var app = builder.Build();

// Without status pages, a browser shows the refusal of a large upload as JSON. With them, no page explains a lost click.
if (!app.Environment.IsDevelopment())
{
    app.UseStatusCodePages();
}
app.UseRequestLocalization("en-GB");
app.UseStaticFiles();

app.MapOpenApi();
app.MapControllerRoute("item", "Items/Show/{parentName}/{itemName}", new { controller = "Items", action = "Show" });
app.MapControllerRoute("default", "{controller=Orders}/{action=Index}/{id?}");

app.Run();
