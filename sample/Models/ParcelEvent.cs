namespace Sample.Models;

public sealed record ParcelEvent(string Type, int Order);
