using System.Reflection;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Binding;

/// <summary>Checks and applies <c>[FormValue]</c>, <c>[RouteValue]</c> and <c>[FromButton]</c> on a parameter.</summary>
internal static class ParameterMarkers
{
    private static readonly BindingSource FormOrRoute =
        CompositeBindingSource.Create([BindingSource.Form, BindingSource.Path], "Form or route");

    public static void Apply(ParameterModel parameter)
    {
        var action = parameter.Action;
        var hasButton = action.Selectors.SelectMany(s => s.ActionConstraints).OfType<ButtonAttribute>().Any();
        Check(ActionNames.Of(action.Controller.ControllerType, action.ActionMethod), parameter.ParameterInfo, hasButton);

        // MVC keeps only the first source that it finds on a parameter.
        if (IsFormOrRoute(parameter.ParameterInfo))
        {
            (parameter.BindingInfo ??= new()).BindingSource = FormOrRoute;
        }
    }

    public static bool IsFormOrRoute(ParameterInfo parameter) =>
        parameter.GetCustomAttributes<FormValueAttribute>().Any() && parameter.GetCustomAttributes<RouteValueAttribute>().Any();

    public static void Check(string action, ParameterInfo parameter, bool hasButton)
    {
        var where = $"parameter '{parameter.Name}' of {action}";
        foreach (var marker in parameter.GetCustomAttributes<FormValueAttribute>())
        {
            if (marker.Values.Count > 0)
            {
                throw Misdeclaration.Of(marker, where, "lists values", "To select by value, put it on the method.");
            }

            CheckName(marker, marker.Name);
        }

        if (parameter.GetCustomAttribute<FromButtonAttribute>() is not { } click)
        {
            return;
        }

        CheckName(click, click.Name);
        if (!hasButton)
        {
            throw Misdeclaration.Of(click, where, "has no button to read", "Add [Button] to the method.");
        }

        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        if (click.Name is not null && type != typeof(bool))
        {
            throw Misdeclaration.Of(
                click, where, "tells whether one button was clicked", "Make the parameter a bool, or remove the name.");
        }

        if (!SimpleTypes.IsSimple(type))
        {
            throw Misdeclaration.Of(click, where, "binds one piece of text", "Use a simple type such as string or int.");
        }

        void CheckName(Attribute marker, string? name)
        {
            if (name is not null && string.IsNullOrWhiteSpace(name))
            {
                throw Misdeclaration.Of(marker, where, "has a blank name", "Write the name, or leave it out.");
            }
        }
    }
}
