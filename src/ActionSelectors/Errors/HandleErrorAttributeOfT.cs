namespace ActionSelectors;

/// <summary>A <see cref="HandleErrorAttribute"/> for <typeparamref name="TException"/> and its subclasses.</summary>
/// <typeparam name="TException">The type to handle.</typeparam>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public class HandleErrorAttribute<TException> : HandleErrorAttribute
    where TException : Exception
{
    /// <summary>Handles <typeparamref name="TException"/>.</summary>
    public HandleErrorAttribute() => ExceptionType = typeof(TException);
}
