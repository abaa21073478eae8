using Microsoft.AspNetCore.Components;

namespace Charledger.Web.Components;

/// <summary>The base of the portal's components, which gives each the request that it is rendered for.</summary>
public abstract class PortalComponent : StaticComponent
{
    [CascadingParameter]
    internal PageRequest Request { get; set; } = null!;

    internal Links Links => Request.Links;
}
