namespace Sample.Controllers;

/// <summary>A carrier's webhook: one URL, and the event's type picks the action.</summary>
[ApiController, Route("hooks/carrier"), IgnoreAntiforgeryToken, CarrierSignature, RequestSizeLimit(10_000)]
[HandleError<NotFoundException>(StatusCode = 404)]
public sealed class CarrierController(OrderStore orders) : ControllerBase
{
    [HttpPost, JsonValue("type", "parcel.delivered")]
    public NoContentResult Delivered(ParcelEvent parcel) => SetStatus(parcel, "Delivered");

    [HttpPost, JsonValue("type", "parcel.delayed")]
    public NoContentResult Delayed(ParcelEvent parcel) => SetStatus(parcel, "Delayed");

    // Carriers add event types, and retry whatever is not acknowledged.
    [HttpPost]
    public AcceptedResult Other() => Accepted();

    private NoContentResult SetStatus(ParcelEvent parcel, string status)
    {
        orders.Update(parcel.Order, order => order with { Status = status });
        return NoContent();
    }
}
