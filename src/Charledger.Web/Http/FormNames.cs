namespace Charledger.Web.Http;

/// <summary>The names of the fields that say something about another, which is named by its path.</summary>
internal static class FormNames
{
    /// <summary>What a person knows it by, for a refusal to use.</summary>
    public static string LabelOf(string path) => $"label:{path}";

    /// <summary>The key of a dictionary's entry, where that is a person's text and so cannot be part of a path.</summary>
    public static string KeyOf(string path) => $"key:{path}";

    /// <summary>Says that a list is empty on purpose, and not left out.</summary>
    public static string NoneOf(string path) => $"none:{path}";

    /// <summary>Leaves out all the fields within it.</summary>
    public static string RemovalOf(string path) => $"remove:{path}";
}
