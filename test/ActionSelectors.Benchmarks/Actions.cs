using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Benchmarks;

/// <summary>The methods behind every overload. Each binds an id, and answers 204 only if it was the right one to run.</summary>
[NonController]
public class Endpoints : ControllerBase
{
    public StatusCodeResult Target(int id) => StatusCode(id == 1 ? 204 : 409);

    public StatusCodeResult TargetOfTwo(int id, int other) => Target(id);

    public StatusCodeResult Rival(int id) => Conflict();

    public StatusCodeResult RivalOfTwo(int id, int other) => Conflict();

    public StatusCodeResult TargetOfBody([FromBody] Message message) => Target(message.Id);

    public StatusCodeResult RivalOfBody([FromBody] Message message) => Conflict();

    public StatusCodeResult BranchOfBody([FromBody] Message message) => message.Op is null ? NotFound() : Target(message.Id);

    public StatusCodeResult Branch(int id)
    {
        var (scenario, names) = ((Scenario, string[]))ControllerContext.ActionDescriptor.Properties[typeof(Scenario)]!;
        for (var i = 0; i < names.Length; i++)
        {
            if (HandWrittenAttribute.Holds(Request, scenario.Selector, names[i]))
            {
                return i == scenario.Target ? Target(id) : Conflict();
            }
        }

        return NotFound();
    }

    public StatusCodeResult BranchOfTwo(int id, int other) => Branch(id);
}

public sealed record Message(int Id, string? Op, Line[] Lines);

public sealed record Line(string Sku, int Quantity, string Note);

/// <summary>The constraint that people write for themselves.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class HandWrittenAttribute(Selector selector, string name) : Attribute, IActionConstraint
{
    public int Order => 0;

    public static bool Holds(HttpRequest request, Selector selector, string name) => selector switch
    {
        Selector.Query => string.Equals(request.Query["op"], name, StringComparison.OrdinalIgnoreCase),
        Selector.Button => request.HasFormContentType && request.Form.ContainsKey(name),
        Selector.Json => OpOf(request) == name,
        _ => request.Query.ContainsKey("id") && request.Query.ContainsKey(name),
    };

    public bool Accept(ActionConstraintContext context) => Holds(context.RouteContext.HttpContext.Request, selector, name);

    // The body is parsed once, for all overloads.
    private static string? OpOf(HttpRequest request)
    {
        if (request.HttpContext.Items.TryGetValue("op", out var known))
        {
            return (string?)known;
        }

        request.EnableBuffering();
        using var document = JsonDocument.ParseAsync(request.Body).GetAwaiter().GetResult();
        request.Body.Position = 0;
        var op = document.RootElement.GetProperty("op").GetString();
        request.HttpContext.Items["op"] = op;
        return op;
    }
}

/// <summary>Declares the scenarios' actions as if they had been written out with attributes.</summary>
internal sealed class Actions(IEnumerable<Scenario> scenarios) : IApplicationModelProvider
{
    public int Order => 0;

    public static WebApplication BuildApp(
        IEnumerable<Scenario> scenarios, bool register, Action<IServiceCollection>? setup = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        Microsoft.AspNetCore.Hosting.WebHostBuilderKestrelExtensions.UseKestrelCore(builder.WebHost);
        builder.Services.AddSingleton<IApplicationModelProvider>(new Actions(scenarios)).AddControllers()
            .ConfigureApplicationPartManager(parts => parts.ApplicationParts.Clear());
        if (register)
        {
            builder.Services.AddActionSelectors();
        }

        setup?.Invoke(builder.Services);
        return builder.Build();
    }

    public void OnProvidersExecuting(ApplicationModelProviderContext context)
    {
        var controller =
            new ControllerModel(typeof(Endpoints).GetTypeInfo(), []) { ControllerName = "Bench", Application = context.Result };
        context.Result.Controllers.Add(controller);
        foreach (var scenario in scenarios)
        {
            var overloads = scenario.Approach is Approach.Lone or Approach.HandIf
                ? [scenario.Target]
                : Enumerable.Range(0, scenario.Overloads);
            foreach (var overload in overloads)
            {
                controller.Actions.Add(Declare(scenario, overload, controller));
            }
        }
    }

    public void OnProvidersExecuted(ApplicationModelProviderContext context)
    {
    }

    private static ActionModel Declare(Scenario scenario, int overload, ControllerModel controller)
    {
        var name = scenario.NameOf(overload);
        IActionConstraint[] constraints = (scenario.Approach, scenario.Selector) switch
        {
            (Approach.Constraint, _) => [new HandWrittenAttribute(scenario.Selector, name)],
            (Approach.Ours, Selector.Query) => [new QueryValueAttribute("op", name)],
            (Approach.Ours, Selector.Button) => [new ButtonAttribute(name)],
            (Approach.Ours, Selector.Json) => [new JsonValueAttribute("op", name)],
            (Approach.Ours, Selector.Parameters) => [new ParametersMatchAttribute()],
            _ => [],
        };
        var method = typeof(Endpoints).GetMethod(
            (scenario.Approach == Approach.HandIf ? "Branch" : overload == scenario.Target ? "Target" : "Rival")
            + scenario.Selector switch { Selector.Parameters => "OfTwo", Selector.Json => "OfBody", _ => "" })!;

        var action = new ActionModel(method, constraints) { ActionName = name, Controller = controller };
        if (scenario.Approach == Approach.HandIf)
        {
            action.Properties[typeof(Scenario)] =
                (scenario, Enumerable.Range(0, scenario.Overloads).Select(scenario.NameOf).ToArray());
        }

        var route = new SelectorModel { AttributeRouteModel = new() { Template = scenario.Path } };
        route.ActionConstraints.Add(new HttpMethodActionConstraint([scenario.Query == "" ? "POST" : "GET"]));
        Array.ForEach(constraints, route.ActionConstraints.Add);
        action.Selectors.Add(route);
        foreach (var parameter in method.GetParameters())
        {
            action.Parameters.Add(new(parameter, [])
            {
                ParameterName = parameter.Position == 0 ? parameter.Name! : name,
                Action = action,
                BindingInfo = BindingInfo.GetBindingInfo(parameter.GetCustomAttributes()),
            });
        }

        return action;
    }
}
