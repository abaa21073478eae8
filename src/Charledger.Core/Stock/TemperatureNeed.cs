namespace Charledger.Core.Stock;

/// <summary>Which temperature a durable fraction depends on.</summary>
internal enum TemperatureNeed
{
    None,
    Soil,
    Air,
}
