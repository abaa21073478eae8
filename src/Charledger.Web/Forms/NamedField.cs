using Charledger.Web.Components;
using Microsoft.AspNetCore.Components;

namespace Charledger.Web.Forms;

/// <summary>The parameters that all kinds of field share.</summary>
public abstract class NamedField : PortalComponent
{
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>Its path in the JSON that a program would send, such as <c>periods.0.end</c>.</summary>
    [Parameter, EditorRequired]
    public string Name { get; set; } = "";

    [Parameter]
    public string? Hint { get; set; }
}
