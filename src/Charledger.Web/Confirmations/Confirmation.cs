using System.Text;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Accounts;
using Charledger.Web.Components;

namespace Charledger.Web.Confirmations;

/// <summary>What a person is asked before a form is carried out.</summary>
/// <param name="Credits">Null for an act that has no bearing on any.</param>
/// <param name="Back">Where they go if they think better of it.</param>
internal sealed record Question(string Title, CreditPreview? Credits, string Button, string Back)
{
    /// <summary>A consequence besides those for the credits.</summary>
    public string? Warning { get; init; }

    /// <summary>An answer holds only for the consequences that were shown.</summary>
    public string Digest =>
        StorageKey.Sha256(Encoding.UTF8.GetBytes(Rendering.ToHtml<Consequences>((nameof(Consequences.Of), this))));
}

internal sealed class UnconfirmedException(Question question) : Exception(question.Title)
{
    public Question Question => question;
}

/// <summary>Puts a page between a form and its effect. A program is not asked, and has routes that preview.</summary>
internal static class Confirmation
{
    public const string Field = "confirmed";

    /// <summary>
    /// Returns if the request is a program's, or has been confirmed. Otherwise the request ends with the question.
    /// </summary>
    /// <param name="ask">Gives null where there is nothing to ask.</param>
    public static async Task RequireAsync(HttpRequest request, Func<Task<Question?>> ask)
    {
        if (!request.IsForApi() && await ask() is { } question && request.Form[Field] != question.Digest)
            throw new UnconfirmedException(question);
    }

    /// <summary>The portal's script is told to send the form the plain way, which then gets the page.</summary>
    public static IResult Ask(Question question, HttpContext context) =>
        context.Request.IsFromScript()
            ? Results.Json(new { Asks = true })
            : new PageRequest(context).Answer<ConfirmationPage>(question);
}
