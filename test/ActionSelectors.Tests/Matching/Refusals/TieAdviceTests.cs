namespace ActionSelectors.Tests.Matching.Refusals;

public sealed class TieAdviceTests
{
    [Theory]
    [InlineData("/price?amount=1.5", "They need the same names, and these values fit each.")]
    [InlineData("/price?amount=x&code=a", "Send the values of only one.")]
    public async Task A_client_is_told_to_leave_a_value_out_only_if_it_can(string url, string advice)
    {
        await using var app = new TestApp(Way.Registered, typeof(PricesController));

        Assert.EndsWith(advice, (await app.GetAsync(url)).Detail);
    }

    [Route("price"), ParametersMatch]
    public class PricesController
    {
        public string Exact(decimal amount) => $"{amount}";

        public string Rough(double amount) => $"{amount}";

        public string Coded(int code) => $"{code}";
    }
}
