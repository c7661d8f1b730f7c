using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Sample;

/// <summary>Admits a request whose <c>X-Signature</c> is the HMAC of its exact bytes. Selection leaves those readable.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class CarrierSignatureAttribute : Attribute, IAsyncResourceFilter
{
    public const string SecretSetting = "Carrier:Secret";

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var request = context.HttpContext.Request;
        var secret = context.HttpContext.RequestServices.GetRequiredService<IConfiguration>()[SecretSetting]!;
        request.EnableBuffering();
        var hash = await HMACSHA256.HashDataAsync(Encoding.UTF8.GetBytes(secret), request.Body);
        request.Body.Position = 0;

        var expected = Encoding.UTF8.GetBytes(Convert.ToHexStringLower(hash));
        var sent = Encoding.UTF8.GetBytes(request.Headers["X-Signature"].ToString());
        if (CryptographicOperations.FixedTimeEquals(expected, sent))
        {
            await next();
        }
        else
        {
            context.Result = new UnauthorizedResult();
        }
    }
}
