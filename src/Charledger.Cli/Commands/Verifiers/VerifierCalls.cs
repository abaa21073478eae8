using System.CommandLine;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Storage.Verification;
using Charledger.Web.Access;

namespace Charledger.Cli.Commands.Verifiers;

/// <summary>Who records something in which project's verification.</summary>
/// <param name="Role">Null for someone who has none there.</param>
internal sealed record Actor(string Project, string Name, Role? Role);

/// <summary>What the commands of a verification share.</summary>
internal static class VerifierCalls
{
    public static Argument<int> Number(string of) => new("NUMBER") { Description = $"The {of}'s number." };

    public static Option<string> Text(string name, string description, bool required = false) =>
        new(name)
        {
            Description = description,
            HelpName = "TEXT",
            Required = required,
        };

    /// <summary>An option whose values are those of an enum, spelt as in JSON.</summary>
    public static Option<string> Choice<T>(string name, string description, bool required = true)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description, Required = required }.AcceptOnlyFromAmong([
            .. Enum.GetValues<T>().Select(value => value.Word()),
        ]);

    public static T Chosen<T>(this ParseResult line, Option<string> choice)
        where T : struct, Enum => Enum.GetValues<T>().Single(value => value.Word() == line.GetValue(choice));

    /// <summary>A command that records something for the person whom <c>--by</c> names.</summary>
    /// <param name="isForVerifiers">Whether that must be one of the project's verifiers.</param>
    public static RegistryCommand Act(
        string name,
        string description,
        Terminal terminal,
        Symbol[] symbols,
        Func<RegistryCall, Actor, Task<int>> run,
        bool isForVerifiers = true
    )
    {
        var (project, by) = (RegistryCommand.Project(), RegistryCommand.By());
        return new(name, description, terminal, [project, .. symbols, by], async call =>
        {
            var actor = await ActorAsync(call, call.Line.GetRequiredValue(project), call.Line.GetRequiredValue(by));
            if (actor.IsRefused)
                return call.Refuse(actor.Refusal);
            return isForVerifiers && actor.Value.Role != Role.Verifier
                ? call.Refuse(NoVerifier(actor.Value))
                : await run(call, actor.Value);
        });
    }

    public static Task<VerificationLog> LogAsync(this RegistryCall call, string project) =>
        call.Get<VerificationLogs>().ReadAsync(project, call.Cancel);

    public static async Task<int> WithPeriodAsync(
        this RegistryCall call,
        string project,
        string period,
        Func<PeriodUnderReview, Task<int>> run
    )
    {
        var review = await call.Get<ReviewedPeriods>().LoadAsync(project, period, call.Cancel);
        return review.IsRefused ? call.Refuse(review.Refusal) : await run(review.Value);
    }

    public static async Task<Refusal?> UnknownAsync(this RegistryCall call, string project) =>
        await call.Get<ProjectStates>().FindAsync(project, call.Cancel) is null
            ? CurrentProjects.Unknown(project)
            : null;

    private static async Task<Outcome<Actor>> ActorAsync(RegistryCall call, string project, string by)
    {
        if ((await call.UnknownAsync(project) ?? Texts.Missing(by, "Say who is doing this, with --by.")) is { } refusal)
            return refusal;

        var name = Caller.Canonical(by);
        var grants = await call.Get<Grants>().OfUserAsync(name, call.Cancel);
        return new Actor(project, name, grants.FirstOrDefault(grant => grant.Project == project)?.Role);
    }

    private static Refusal NoVerifier(Actor actor) =>
        new(
            "not-a-verifier",
            $"{actor.Name} is not a verifier of {actor.Project}. Check --by. Registry staff give that role on the project's page Set-up."
        );
}
