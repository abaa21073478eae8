using Charledger.Storage.Accounts;

namespace Charledger.Web.Http;

/// <summary>What a person is asked before a form is carried out.</summary>
/// <param name="Back">Where they go if they think better of it.</param>
internal sealed record Question(string Title, Html Consequences, string Button, string Back)
{
    /// <summary>An answer holds only for the consequences that were shown.</summary>
    public string Digest => StorageKey.Sha256(Consequences.ToUtf8());
}

internal sealed class UnconfirmedException(Question question) : Exception(question.Title)
{
    public Question Question => question;
}

/// <summary>Puts a page between a form and its effect. A program is not asked, and has routes that preview instead.</summary>
internal static class Confirmation
{
    private const string Field = "confirmed";

    /// <summary>Returns if the request is a program's, or has been confirmed. Otherwise the request ends with the question.</summary>
    /// <param name="ask">Gives null where there is nothing to ask.</param>
    public static async Task RequireAsync(HttpRequest request, Func<Task<Question?>> ask)
    {
        if (!request.IsForApi() && await ask() is { } question && request.Form[Field] != question.Digest)
            throw new UnconfirmedException(question);
    }

    /// <summary>The page, with the form's fields in it. The portal's script is told to send the form the plain way.</summary>
    public static IResult Ask(Question question, HttpContext context)
    {
        if (context.Request.IsFromScript())
            return Results.Json(new { Asks = true });

        var (visit, request) = (new Visit(context), context.Request);
        var sent = request.Form.Where(field => field.Key != Field && field.Key != visit.Antiforgery.FormFieldName);
        var fields = Html.Each(sent, field => Fields.Hidden(field.Key, field.Value[^1]));
        var cancel = Parts.Button(question.Back, "Cancel", quiet: true);
        var form = Fields.Form(
            visit,
            request.Path.ToUriComponent(),
            $"""
            {fields}{Fields.Hidden(Field, question.Digest)}
            <div class="actions"><button>{question.Button}</button>{cancel}</div>
            """
        );
        var screen = new Screen(question.Title, $"{question.Consequences}{Parts.Card(form)}")
        {
            Lead = $"Nothing has been changed yet.",
        };
        return Frame.Around(screen, visit);
    }
}
