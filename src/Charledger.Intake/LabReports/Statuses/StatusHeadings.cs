using System.Text.RegularExpressions;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>What a column, or the value of a key, tells about the results beside it.</summary>
internal enum StatusKind
{
    /// <summary>Free text, in which only known words count.</summary>
    Remark,

    /// <summary>A sample's name, to which a word may be added: "K-1 (void)".</summary>
    Name,

    /// <summary>Words, each of which must be known.</summary>
    Status,

    /// <summary>A status, or the name of whoever signed.</summary>
    Signature,

    /// <summary>Codes such as U, J and R, which follow their result.</summary>
    Qualifier,

    /// <summary>A &lt; or &gt;, which goes before its result.</summary>
    Sign,

    /// <summary>Yes for a result that counts.</summary>
    Keeps,

    /// <summary>Yes for a result that has been signed off.</summary>
    Approves,

    /// <summary>Yes for a result that does not count.</summary>
    Drops,

    /// <summary>No for a result that is only the limit of detection.</summary>
    Detects,

    /// <summary>Yes for a result that is only the limit of detection.</summary>
    Censors,

    /// <summary>Names the result that takes its place.</summary>
    Successor,

    /// <summary>The number of the result's revision.</summary>
    Revision,

    /// <summary>Letters and words about something else, such as accreditation or a legal limit.</summary>
    None,
}

/// <summary>
/// The headings of statuses in English, German, French, Spanish, Italian and Portuguese, as
/// <see cref="StatusWords.Plain"/> writes them.
/// </summary>
internal static partial class StatusHeadings
{
    private const string Of =
        "(?:(?:is|result|results|value|data|row|record|sample|qa|qc|lab|ergebnis|resultat|resultado|risultato) ?)?";
    private const string Answer =
        "(?: ?(?:flag|result|results|value|yn|y / n|yes / no|j / n|ja / nein|o / n|s / n|1 / 0|(?:in|for) .*))?$";

    public static StatusKind KindOf(string heading) =>
        StatusWords.Plain(heading) switch
        {
            var text when OfSomethingElse().IsMatch(text) => StatusKind.None,
            var text when Successor().IsMatch(text) => StatusKind.Successor,
            var text when Keeps().IsMatch(text) => StatusKind.Keeps,
            var text when Approves().IsMatch(text) => StatusKind.Approves,
            var text when Drops().IsMatch(text) => StatusKind.Drops,
            var text when Detects().IsMatch(text) => StatusKind.Detects,
            var text when Censors().IsMatch(text) => StatusKind.Censors,
            var text when Sign().IsMatch(text) => StatusKind.Sign,
            var text when Qualifier().IsMatch(text) => StatusKind.Qualifier,
            var text when Status().IsMatch(text) => StatusKind.Status,
            var text when Revision().IsMatch(text) => StatusKind.Revision,
            _ => StatusKind.Remark,
        };

    [GeneratedRegex(
        @"\b(?:accr|akkr|acred|ukas|cofrac|dakks|enac|inmetro|ipac|mcerts|nelap|certification|payment|invoice|shipping)"
    )]
    private static partial Regex OfSomethingElse();

    [GeneratedRegex(
        $"^{Of}(?:used?|included?|valid|accept(?:ed)?|keep|counted|report(?:able|ed)?|usable|current|active|latest"
            + "|verwende[nt]|gultig|gewertet|akzeptiert|berichte[nt]|berichtbar"
            + "|retenue?|utilisee?|valide|acceptee?|rapportable"
            + "|valid[oa]|usad[oa]|incluid[oa]|aceptad[oa]|informable|vigente|usat[oa]|inclus[oa]|accettat[oa]"
            + $"|aceit[oa]){Answer}"
    )]
    private static partial Regex Keeps();

    [GeneratedRegex(
        $"^{Of}(?:approved|authori[sz]ed|released|validated|verified|reviewed|final|qc ?(?:ok|pass(?:ed)?)|approval"
            + "|freigabe|freigegeben|validiert|gepruft"
            + "|validee|approuvee?"
            + $"|aprobad[oa]|validad[oa]|liberad[oa]|approvat[oa]|validat[oa]|aprovad[oa]){Answer}"
    )]
    private static partial Regex Approves();

    [GeneratedRegex(
        $"^{Of}(?:reject|exclude|omit|outlier|ignored?|ausreisser|aberrante?|atipico"
            + $"|{StatusPatterns.SetAside}|{StatusPatterns.Retracted}){Answer}"
    )]
    private static partial Regex Drops();

    [GeneratedRegex($"^{Of}(?:detect(?:ed)?|nachgewiesen|detectee?|detectad[oa]|rilevat[oa]){Answer}")]
    private static partial Regex Detects();

    [GeneratedRegex(
        $"^{Of}(?:non ?detect|not detected|censored|less than"
            + $"|(?:below|<) ?(?:lo[dqr]|m?dl|rl|bg|lq|detection(?: limit)?)){Answer}"
    )]
    private static partial Regex Censors();

    [GeneratedRegex(
        "(?:^| |result)(?:prefix|prefixe|prefijo|sign|signe|signo|vorzeichen|vz"
            + "|operator|operateur|operador|comparator|relation|modifier|symbol)$"
            + "|^[<>/ ]+$"
    )]
    private static partial Regex Sign();

    [GeneratedRegex(
        @"(?:qualifiers?|\bqual|\bflags?|resultflag|^q"
            + "|kennzeichen|qualificatif|qualificateur|calificador|cualificador"
            + "|(?:remark|result) ?code)(?: code)?$"
    )]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        "(?:status|statut)(?! (?:date|time|datum))"
            + "|^(?:(?:result|data) )?(?:validation|validity|disposition)$"
            + "|(?:result|review|workflow|validation) state$"
            + "|^(?:validierung|gultigkeit|validite|validacion|validez|validazione|validacao)$"
            + @"|^(?:etat|estado|stato|situacao)(?: (?:du|del|de|do) (?:resultat|resultado|risultato|valida\w+))?$"
    )]
    private static partial Regex Status();

    [GeneratedRegex("^(?:(?:result|report) )?(?:revision|rev|version|issue|amendment)(?: (?:no|nr|number))?$")]
    private static partial Regex Revision();

    [GeneratedRegex("^(?:(?:super[sc]eded|replaced) by|ersetzt durch|remplacee? par|(?:sustituid|reemplazad)[oa] por)")]
    private static partial Regex Successor();
}
