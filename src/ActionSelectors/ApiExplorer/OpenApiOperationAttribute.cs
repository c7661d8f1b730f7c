using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using System.Reflection;
using ActionSelectors.Common;

namespace ActionSelectors.ApiExplorer;

/// <summary>NSwag takes an operation's text from an attribute of this name, and its id from one of the base's.</summary>
internal sealed class OpenApiOperationAttribute(string? id, string? summary, string description)
    : SwaggerOperationAttribute, IDynamicMetaObjectProvider
{
    /// <summary>Reads a property of NSwag's own attribute, if the method has one.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "NSwag does not run in a trimmed app.")]
    public static string? Read(MethodInfo? method, string property) => method?.GetCustomAttributes()
        .Where(IsNSwags).Select(attribute => attribute.GetType().GetProperty(property)?.GetValue(attribute) as string)
        .FirstOrDefault();

    public static bool IsNSwags(object attribute) => attribute.GetType().Name == ForeignNames.NSwagOperation;

    // NSwag reads it through dynamic, which cannot see the members of an internal type.
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "NSwag does not run in a trimmed app.")]
    public DynamicMetaObject GetMetaObject(Expression parameter) =>
        new Members(parameter, this, name => name switch { "OperationId" => id, "Summary" => summary, _ => description });

    [RequiresDynamicCode("It serves dynamic calls.")]
    private sealed class Members(Expression self, object value, Func<string, string?> read)
        : DynamicMetaObject(self, BindingRestrictions.Empty, value)
    {
        public override DynamicMetaObject BindGetMember(GetMemberBinder binder) =>
            new(Expression.Constant(read(binder.Name), typeof(object)), BindingRestrictions.GetInstanceRestriction(
                Expression, Value));
    }
}

/// <inheritdoc cref="OpenApiOperationAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
internal abstract class SwaggerOperationAttribute : Attribute;
