using Charledger.Storage.Access;

namespace Charledger.Web.Components;

internal static class RoleNames
{
    public static string InWords(this Role role) =>
        role switch
        {
            Role.Lab => "Laboratory",
            Role.Developer => "Project developer",
            Role.Verifier => "Verifier",
            _ => "Registry staff",
        };
}
