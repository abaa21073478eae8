using Charledger.Core.Mappings;
using Charledger.Core.Sources;
using Charledger.Intake.Drafts;
using Charledger.Intake.Mappings;
using Charledger.Storage.Accounts;

namespace Charledger.Web.Mappings;

/// <summary>How a draft and the answers to its questions travel in a person's form.</summary>
internal static class MappingForm
{
    public const string Basis = "basis";
    public const string Draft = "draft";
    public const string Save = "save";

    /// <summary>A table with a hundred customers has several hundred fields.</summary>
    public const int MostFields = 10_000;

    /// <summary>A key may hold any cell's text, and a form's names are not told apart by their capitals.</summary>
    public static string NameOf(MappingQuestion question) => $"answer-{StorageKey.Digest(question.Key)[..16]}";

    public static string TextOf(Mapping? draft) =>
        draft is null ? "" : Convert.ToBase64String(MappingFile.Write(draft));

    private static RefusalException Damaged =>
        RefusalException.Invalid("This form is damaged. Open the mapping again from the file's receipt.");

    public static MappingAnswers Read(IFormCollection form) =>
        new(form[Basis].FirstOrDefault() ?? throw Damaged)
        {
            Draft = DraftIn(form[Draft].ToString()),
            Save = form.ContainsKey(Save),
        };

    /// <summary>A field that has been emptied takes its answer back.</summary>
    public static Func<string, string?> AnswersIn(IFormCollection form, MappingDraft shown)
    {
        var answers =
            from question in shown.Questions.DistinctBy(question => question.Key)
            let typed = form[NameOf(question)].FirstOrDefault()?.Trim()
            select (question.Key, typed is "" && question.Answer is not null ? MappingQuestion.Nothing : typed);
        return answers.ToDictionary().GetValueOrDefault;
    }

    private static Mapping? DraftIn(string text)
    {
        if (text.Length == 0)
            return null;

        var bytes = new byte[text.Length];
        var reading = Convert.TryFromBase64String(text, bytes, out var length)
            ? MappingFile.Read("", "", bytes[..length])
            : null;
        return reading is { Status: ReadStatus.Accepted } ? reading.Mapping : throw Damaged;
    }
}
