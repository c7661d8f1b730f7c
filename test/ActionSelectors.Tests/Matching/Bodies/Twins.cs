using System.Security.Cryptography;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>
/// Maps each conventional action again, at /Alone{controller}/{method} and without selectors, to compare against.
/// </summary>
public sealed class Twins : IApplicationModelProvider
{
    public int Order => -995;

    public static void AddTo(IServiceCollection services) => services.AddSingleton<IApplicationModelProvider, Twins>();

    public void OnProvidersExecuting(ApplicationModelProviderContext context)
    {
        foreach (var controller in context.Result.Controllers.ToList())
        {
            var alone = new ControllerModel(controller) { ControllerName = "Alone" + controller.ControllerName };
            var copies = alone.Actions.Where(action => action.Selectors[0].AttributeRouteModel is null).ToList();
            alone.Actions.Clear();
            foreach (var copy in copies)
            {
                var action = new ActionModel(copy.ActionMethod, [.. copy.Attributes.Where(a => a is not SelectorAttribute)])
                {
                    ActionName = copy.ActionMethod.Name,
                    Controller = alone,
                };
                var route = copy.Selectors[0];
                foreach (var selector in copy.Attributes.OfType<SelectorAttribute>())
                {
                    route.ActionConstraints.Remove(selector);
                    route.EndpointMetadata.Remove(selector);
                }

                action.Selectors.Add(route);
                copy.Filters.ToList().ForEach(action.Filters.Add);
                copy.Parameters.ToList().ForEach(parameter => action.Parameters.Add(new(parameter) { Action = action }));
                alone.Actions.Add(action);
            }

            context.Result.Controllers.Add(alone);
        }
    }

    public void OnProvidersExecuted(ApplicationModelProviderContext context)
    {
    }
}

/// <summary>Answers with everything that it received, or with "withheld" if MVC could not read the form.</summary>
public abstract class EchoController : ControllerBase
{
    public const string Withheld = "withheld";

    public static async Task<string> HashAsync(Stream stream) => Convert.ToHexString(await SHA256.HashDataAsync(stream))[..12];

    public static async Task<string> DescribeAsync(IFormCollection form)
    {
        // All files are opened before any is read, and then read at the same time.
        var streams = form.Files.Select(file => file.OpenReadStream()).ToList();
        var hashes = await Task.WhenAll(streams.Select(stream => Task.Run(() => HashAsync(stream))));
        return string.Join(
            ' ',
            form.Select(field => $"{field.Key}={(field.Value.ToString() is { Length: > 50 } text ? text.Length : field.Value)}")
                .Concat(form.Files.Zip(
                    hashes, (file, hash) => $"{file.Name}:{file.FileName}:{file.ContentType}:{file.Length}:{hash}")));
    }

    protected async Task<string> EchoAsync([System.Runtime.CompilerServices.CallerMemberName] string action = "") =>
        ModelState.IsValid ? $"{action} {await DescribeAsync(Request.Form)}" : Withheld;
}
