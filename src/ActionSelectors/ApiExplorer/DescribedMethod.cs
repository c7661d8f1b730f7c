using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace ActionSelectors.ApiExplorer;

/// <summary>A method with other attributes. NSwag and Swashbuckle read much from the method alone.</summary>
/// <param name="method">The real method.</param>
/// <param name="attributes">Its attributes.</param>
/// <param name="hidesComments">
/// Whether to keep generators from its XML comments, which would replace the description of all variants. They find those
/// by the signature, so it gets one more parameter.
/// </param>
internal sealed class DescribedMethod(MethodInfo method, Attribute[] attributes, bool hidesComments) : MethodInfo
{
    private static readonly ParameterInfo[] Extra =
        ((Action<DescribedMethod>)(variantsOfOperation => { })).Method.GetParameters();

    public override string Name => method.Name;

    public override MethodAttributes Attributes => method.Attributes;

    public override Type? DeclaringType => method.DeclaringType;

    public override int MetadataToken => method.MetadataToken;

    public override RuntimeMethodHandle MethodHandle => method.MethodHandle;

    public override Module Module => method.Module;

    public override Type? ReflectedType => method.ReflectedType;

    public override ParameterInfo ReturnParameter => method.ReturnParameter;

    public override Type ReturnType => method.ReturnType;

    public override ICustomAttributeProvider ReturnTypeCustomAttributes => method.ReturnTypeCustomAttributes;

    public override MethodInfo GetBaseDefinition() => this;

    public override object[] GetCustomAttributes(bool inherit) => GetCustomAttributes(typeof(Attribute), inherit);

    // Callers cast the result to an array of the type that they asked for.
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Arrays of reference types share their code.")]
    public override object[] GetCustomAttributes(Type attributeType, bool inherit)
    {
        var found = Array.FindAll(attributes, attributeType.IsInstanceOfType);
        var typed = (object[])Array.CreateInstance(attributeType, found.Length);
        found.CopyTo(typed, 0);
        return typed;
    }

    public override IList<CustomAttributeData> GetCustomAttributesData() => method.GetCustomAttributesData();

    public override Type[] GetGenericArguments() => method.GetGenericArguments();

    public override MethodImplAttributes GetMethodImplementationFlags() => method.GetMethodImplementationFlags();

    public override ParameterInfo[] GetParameters() => [.. method.GetParameters(), .. hidesComments ? Extra : []];

    public override object? Invoke(
        object? obj, BindingFlags invokeAttr, Binder? binder, object?[]? parameters, CultureInfo? culture) =>
        method.Invoke(obj, invokeAttr, binder, parameters, culture);

    public override bool IsDefined(Type attributeType, bool inherit) => attributes.Any(attributeType.IsInstanceOfType);
}
