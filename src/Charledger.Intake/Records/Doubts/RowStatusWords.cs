using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// The words in which weighbridges, survey tools and people say whether a row counts, in English, German, French and
/// Spanish.
/// </summary>
internal static partial class RowStatusWords
{
    private static readonly HashSet<string> Counting = Spelling.WordSet(
        "ok okay yes y true good valid validated approved accepted confirmed verified checked reviewed audited "
            + "passed pass signed complete completed done finished final finalised finalized closed posted "
            + "booked processed recorded entered logged delivered shipped dispatched despatched sent "
            + "received collected "
            + "weighed out outbound applied spread incorporated buried injected fulfilled invoiced billed paid "
            + "unpaid sold settled reconciled active current live normal actual measured metered submitted synced "
            + "uploaded exported printed reprinted edited corrected amended reissued success successful produced "
            + "made stock stored available bagged packed released sampled taken tested analysed analyzed reported "
            + "lab certified picked up overdue published eligible included lost spilled spilt "
            // German.
            + "ja io ordnung gültig genehmigt freigegeben bestätigt geprüft abgeschlossen erledigt fertig beendet "
            + "gebucht verbucht geliefert ausgeliefert zugestellt versendet versandt gewogen verwogen ausgebracht "
            + "abgerechnet berechnet fakturiert bezahlt verkauft aktiv angenommen akzeptiert produziert lager "
            + "beprobt analysiert abgeholt "
            // French.
            + "oui valide validé approuvé accepté confirmé vérifié terminé clôturé clos livré expédié reçu pesé "
            + "épandu facturé payé vendu actif effectué réalisé conforme produit analysé enlevé "
            // Spanish.
            + "sí válido validado aprobado aceptado confirmado verificado completo completado terminado finalizado "
            + "cerrado entregado enviado recibido pesado aplicado facturado pagado vendido activo realizado "
            + "producido analizado recogido"
    );

    private static readonly HashSet<string> Filler = Spelling.WordSet(
        "validation status via web and und et fully full all is qa qc load ticket"
    );

    private static readonly HashSet<string> Yes = Spelling.WordSet(
        "yes y true 1 x ja j wahr oui o vrai sí s verdadero checked"
    );
    private static readonly HashSet<string> No = Spelling.WordSet(
        "no n false f 0 nein falsch non faux falso unchecked"
    );

    /// <summary>
    /// Whether a status is known to mean that its row counts. What follows "by" or "to" is a name, and is not asked.
    /// </summary>
    public static bool Counts(string status)
    {
        var words = Spelling
            .Words(Name().Replace(status, ""))
            .Where(word => !Filler.Contains(word) && !word.All(char.IsAsciiDigit))
            .ToList();
        return !status.Contains('?') && (words.Count > 0 ? words.TrueForAll(IsCounting) : IsTick(status));
    }

    /// <summary>The answer that a cell gives to a question. Null if it is neither yes nor no.</summary>
    public static bool? Answer(string text) =>
        Spelling.Key(text) switch
        {
            "" when text is "✗" or "✘" or "❌" or "☐" => false,
            var key when No.Contains(key) || (key.Length > 0 && !key.AsSpan().ContainsAnyExcept('0')) => false,
            var key when Yes.Contains(key) || IsTick(text) => true,
            _ => null,
        };

    /// <summary>Whether a status says that its row has yet to count: "pending", "on hold".</summary>
    public static bool IsWaiting(string status) => Waiting().IsMatch(Spelling.Plainly(status));

    /// <summary>Whether a status says that nobody has decided yet. "Not approved" is a decision.</summary>
    public static bool IsUndecided(string status) => Undecided().IsMatch(Spelling.Plainly(status));

    /// <summary>Null where a cell names no direction.</summary>
    public static bool? IsInbound(string text) =>
        Spelling.Key(text) switch
        {
            "in"
            or "inbound"
            or "incoming"
            or "inward"
            or "ein"
            or "eingang"
            or "anlieferung"
            or "entree"
            or "entrada" => true,
            "out" or "outbound" or "outgoing" or "outward" or "aus" or "ausgang" or "sortie" or "salida" => false,
            _ => null,
        };

    public static bool IsNegativeSum(string text) => NegativeSum().IsMatch(text);

    private static bool IsTick(string text) => text is ['✓' or '✔' or '✅' or '☑', ..];

    // French and Spanish participles agree with their noun: livrée, entregada.
    private static bool IsCounting(string word) =>
        Counting.Contains(word)
        || (
            word is [.. var stem, 'e' or 'a']
            && (stem is [.., 'e'] ? Counting.Contains(stem) : Counting.Contains($"{stem}o"))
        );

    [GeneratedRegex(
        @"(?<=\p{L}) (by|to|von|durch|am|par|le|por|el) .*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Name();

    [GeneratedRegex(@"^(not|pending|awaiting|on hold|hold|tb[cd]|nicht|offen|ausstehend|en attente|pas|pendiente)\b")]
    private static partial Regex Waiting();

    [GeneratedRegex(@"^[^0-9]*[-−(][^0-9]*[0.,]*[1-9]|[1-9][0-9.,]* ?(-|CR)$")]
    private static partial Regex NegativeSum();

    [GeneratedRegex(
        @"\b(pending|awaiting|hold|tb[cd]|planned|scheduled|draft|has ?issues|offen|ausstehend|geplant|en attente|pendiente)\b"
    )]
    private static partial Regex Undecided();
}
