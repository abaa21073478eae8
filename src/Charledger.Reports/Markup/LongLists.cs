namespace Charledger.Reports.Markup;

/// <summary>A list is cut short where it would make a page unusable.</summary>
internal static class LongLists
{
    public const int MostShown = 500;

    /// <summary>Where the rest is, unless a table of the package has it.</summary>
    public const string StatementFile = "statement.json";
}
