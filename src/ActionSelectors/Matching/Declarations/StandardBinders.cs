using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Matching.Declarations;

/// <summary>The framework's binders for simple values, without those that an app has added, replaced or named.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = ActionParameters.OnlyMvc)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = ActionParameters.OnlyMvc)]
internal static class StandardBinders
{
    public static IModelBinderFactory Create(IModelMetadataProvider metadata, IServiceProvider services)
    {
        // In the order of MvcCoreMvcOptionsSetup.
        var options = new MvcOptions();
        options.ModelBinderProviders.Add(new HeaderModelBinderProvider());
        options.ModelBinderProviders.Add(new FloatingPointTypeModelBinderProvider());
        options.ModelBinderProviders.Add(new EnumTypeModelBinderProvider(options));
        options.ModelBinderProviders.Add(new DateTimeModelBinderProvider());
        options.ModelBinderProviders.Add(new SimpleTypeModelBinderProvider());
        options.ModelBinderProviders.Add(new TryParseModelBinderProvider());
        options.ModelBinderProviders.Add(new ByteArrayModelBinderProvider());
        options.ModelBinderProviders.Add(new ArrayModelBinderProvider());
        options.ModelBinderProviders.Add(new CollectionModelBinderProvider());
        return new ModelBinderFactory(metadata, Options.Create(options), services);
    }
}
