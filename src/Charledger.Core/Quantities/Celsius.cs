namespace Charledger.Core.Quantities;

internal readonly record struct Celsius(double Value);
