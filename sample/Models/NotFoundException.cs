namespace Sample.Models;

public sealed class NotFoundException(string message) : Exception(message);
