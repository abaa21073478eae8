using Charledger.Storage.Access;

namespace Charledger.Web.Access;

/// <summary>
/// The role that the user of a local host without an identity provider has picked. It starts as registry staff.
/// </summary>
internal sealed record LocalRole(Role Role, string? Project = null, string? Lab = null)
{
    private const string Cookie = "charledger-role";
    private const string VerifierMark = "verifier";

    public Caller AsCaller()
    {
        var name = $"{Role.Word()}@localhost";
        return new(
            name,
            Role == Role.Registry,
            Project is null ? [] : [new Grant(Project, name, Role, Lab, name, default)]
        );
    }

    public static LocalRole Of(HttpRequest request) =>
        request.Cookies[Cookie]?.Split('/') switch
        {
            [var project, { Length: > 0 } lab] => new(Role.Lab, project, lab),
            [var project, "", VerifierMark] => new(Role.Verifier, project),
            [var project] => new(Role.Developer, project),
            _ => new(Role.Registry),
        };

    public void Keep(HttpResponse response)
    {
        if (Role == Role.Registry)
        {
            response.Cookies.Delete(Cookie);
        }
        else
        {
            response.Cookies.Append(Cookie, AsCookie(), new() { HttpOnly = true, SameSite = SameSiteMode.Lax });
        }
    }

    private string AsCookie() =>
        Role switch
        {
            Role.Lab => $"{Project}/{Lab}",
            Role.Verifier => $"{Project}//{VerifierMark}",
            _ => Project ?? "",
        };
}
