namespace Charledger.Core.Quantities;

/// <summary>Atoms of one element for each atom of another, such as H/Corg.</summary>
internal readonly record struct MolarRatio(double Value);
