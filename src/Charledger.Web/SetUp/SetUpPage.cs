using Charledger.Core.Sources;
using Charledger.Storage.Access;

namespace Charledger.Web.SetUp;

/// <summary>A project's settings, laboratories and people, each with its form.</summary>
internal static class SetUpPage
{
    public static Screen Show(ProjectSetUp project, Visit visit)
    {
        var text = Fields.Folded(
            $"Edit {ProjectLayout.SettingsFile} as text",
            Fields.Form(
                visit,
                visit.Links.To("settings/text"),
                $"""
                {Fields.Hidden("version", project.Version)}
                <label class="field"><span>The whole file</span><textarea class="code" name="text" rows="18" spellcheck="false" required>{project.Text}</textarea>
                <small>For the keys that have no field, such as a laboratory's own spellings or the answers on risk.</small></label><button>Save the file</button>
                """
            ),
            open: project.Settings is null
        );
        var terms = project.Settings is { } settings
            ? TermsForm.Of(settings, project.Version, project.IssuedPeriods, visit)
            : Parts.Note(
                "bad",
                $"{ProjectLayout.SettingsFile} is missing or unusable, so there are no statements. Saving it names each fault."
            );
        return new(
            "Set-up",
            $"""
            {Parts.Section("Terms and periods", $"{Parts.Card(terms)}{Parts.Card(text)}")}
            {Parts.Section("Laboratories", Parts.FlushCard(Labs(project.Labs, visit)))}
            {Parts.Section("Who may use this project", Parts.FlushCard(Members(project, visit)))}
            """
        )
        {
            Tab = "settings",
        };
    }

    private static Html Labs(IReadOnlyList<Accreditation> labs, Visit visit)
    {
        var listing = new Listing<Accreditation>("Laboratories", labs)
            .Text("Laboratory", lab => $"{lab.Name}{Parts.Aside($"{ProjectLayout.LabsFolder}/{lab.LabId}")}")
            .Text("Accreditation", lab => $"{lab.Standard}")
            .Minor()
            .Text("Valid", lab => $"{lab.ValidFrom} {(lab.ValidTo is { } end ? $"to {end.Iso()}" : "onwards")}")
            .Word("Remove", lab => RemoveLab(lab, visit));
        var form = Fields.Form(
            visit,
            visit.Links.To("labs"),
            $"""
            <p class="aside">A result counts only if its laboratory was accredited on the report's day. The same id and first day replace a row.</p>
            <div class="fields">{Fields.Text("Laboratory's id", "labId")}{Fields.Text(
                "Laboratory's name",
                "name"
            )}{Fields.Text("Accreditation", "standard")}
            {Fields.Date("Valid from", "validFrom", null)}{Fields.Date(
                "Valid to",
                "validTo",
                null,
                required: false
            )}</div><button>Save the laboratory</button>
            """
        );
        return $"""{listing.ToHtml()}<div class="padded">{Fields.Folded("Add a laboratory", form, open: labs.Count == 0)}</div>""";
    }

    private static Html Members(ProjectSetUp project, Visit visit)
    {
        var listing = new Listing<Grant>("People and programs", project.Members)
            .Text("User", grant => $"{grant.User}")
            .Text("Role", grant =>
                $"{Frame.RoleName(grant.Role)} {grant.Lab}{Parts.Aside($"{WhyNoAccess(grant, project)}")}"
            )
            .Text("Granted", grant => $"{grant.At.Stamp()}{Parts.Aside($"by {grant.By}")}")
            .Minor()
            .Word("Remove", grant => RemoveMember(grant.User, visit));
        var roles = new[] { Role.Developer, Role.Lab }.Select(role => (role.Word(), Frame.RoleName(role)));
        var labs = project.Labs.DistinctBy(lab => lab.LabId).Select(lab => (lab.LabId, lab.Name));
        var user = Fields.Text("User", "user", hint: "One e-mail address, or a program's id.");
        var role = Fields.Choice("Role", "role", null, [("", "Choose one"), .. roles]);
        var lab = Fields.Choice(
            "Their laboratory",
            "lab",
            null,
            [("", "None"), .. labs],
            "For the role Laboratory only."
        );
        var notYet = Html.If(
            !visit.HasProvider,
            Parts.Aside($"Grants take effect once the portal has an identity provider.")
        );
        var form = Fields.Form(
            visit,
            visit.Links.To("members"),
            $"""{notYet}<div class="fields">{user}{role}{lab}</div><button>Give access</button>"""
        );
        return $"""{listing.ToHtml()}<div class="padded">{Fields.Folded("Add a person or program", form, open: project.Members.Count == 0)}</div>""";
    }

    private static string? WhyNoAccess(Grant grant, ProjectSetUp project)
    {
        if (MemberRoutes.FaultOf(grant.User) is not null)
            return "Nobody signs in under this name. Remove it, and add each address by itself.";

        return grant.Lab is { } id && project.UnlistedLabs.Contains(id)
            ? "No access, since this laboratory has no accreditation here."
            : null;
    }

    private static Html RemoveLab(Accreditation lab, Visit visit) =>
        Fields.Form(
            visit,
            visit.Links.To("labs/remove"),
            $"""
            {Fields.Hidden("labId", lab.LabId)}{Fields.Hidden("validFrom", lab.ValidFrom)}
            <button class="link" aria-label="Remove {lab.LabId} from {lab.ValidFrom}">Remove</button>
            """
        );

    private static Html RemoveMember(string user, Visit visit) =>
        Fields.Form(
            visit,
            visit.Links.To("members/remove"),
            $"""
            {Fields.Hidden(
                "user",
                user
            )}<button class="link" aria-label="Remove {user}" data-confirm="Remove {user}?">Remove</button>
            """
        );
}
