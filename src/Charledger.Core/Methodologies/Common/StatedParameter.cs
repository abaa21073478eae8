namespace Charledger.Core.Methodologies.Common;

/// <summary>A number in a methodology's equations that a project's settings may state.</summary>
/// <param name="Key">Its name in <c>project.json</c>.</param>
internal sealed record StatedParameter(string Key, string Meaning, string Unit);
