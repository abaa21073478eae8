using Charledger.Core.Records;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Components;

namespace Charledger.Web.Components;

/// <summary>The base of the portal's components, which gives each the request that it is rendered for.</summary>
public abstract class PortalComponent : StaticComponent
{
    [CascadingParameter]
    internal PageRequest Request { get; set; } = null!;

    internal Links Links => Request.Links;

    /// <summary>On a project's page, the view that its handler has loaded.</summary>
    internal ProjectView View => Request.Project!.LoadedView;

    /// <summary>What a row names as its evidence, for <see cref="Thumbnails"/>. Null if nothing.</summary>
    internal string? EvidenceOf(RowSource row) => Request.Project?.LoadedView.EvidenceOf(row);
}
