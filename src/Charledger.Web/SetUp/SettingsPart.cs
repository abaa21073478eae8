using Charledger.Core.Projects;
using Charledger.Web.Components;
using Microsoft.AspNetCore.Components;

namespace Charledger.Web.SetUp;

/// <summary>The fields for one object within a project's settings.</summary>
public abstract class SettingsPart : PortalComponent
{
    /// <summary>That object's path in the form, such as <c>acr.feedstocks.0</c>.</summary>
    [Parameter, EditorRequired]
    public string Path { get; set; } = "";

    protected static string LabelOf(string key) => SettingLabels.Of(key);

    /// <summary>A choice among the words of an enumeration, or none of them.</summary>
    protected static IEnumerable<(string, string)> WordsOf<T>()
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Select(each => (each.Word(), each.Word().Replace('-', ' ').Capitalised()))
            .Prepend(("", "Not set"));

    protected string NameOf(string key) => $"{Path}.{key}";
}
