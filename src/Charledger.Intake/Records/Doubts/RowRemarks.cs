using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// Finds where free text says that its row does not count. Some words say so wherever they stand, as "cancelled" does.
/// Others do so only alone or in a set phrase: "test" and "test entry", but not "test plot"; "planned", but not "as
/// planned".
/// </summary>
internal static partial class RowRemarks
{
    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    private const string Voided =
        "void(ed)?|cancell?ed|cancell?ation|cancels?|cxl|voids|deleted|annulled|aborted"
        + @"|storno|storniert\w*|stornierung|geloscht|ungultig|annulliert|abgesagt"
        + "|annulee?s?|annulation|supprimee?s?"
        + "|anulad[oa]s?|anulacion|anula|cancelad[oa]s?|eliminad[oa]s?|borrad[oa]s?";

    private const string Refused =
        "rejected|refused|declined|denied|disapproved|unapproved|undelivered|retracted|withdrawn"
        + "|abgelehnt|verweigert|zuruckgewiesen|verworfen"
        + "|rejetee?s?|refusee?s?"
        + "|rechazad[oa]s?|denegad[oa]s?";

    private const string Planned =
        @"planned|scheduled|forecast|geplant\w*|prevue?s?|planifiee?s?|planificad[oa]s?|previst[oa]s?|programad[oa]s?";

    private const string Entry =
        "(load|delivery|deliveries|shipment|ticket|entry|entries|row|record|line|order|batch"
        + "|lieferung(en)?|livraison|entrega)s?";

    private const string Id = @"[\w/-]*[0-9][\w/-]*";

    /// <summary>What a remark says of its row. Null if it casts no doubt.</summary>
    /// <param name="isOfTests">
    /// Whether the table is one of samples or tests, in which "test" and "duplicate" are everyday words.
    /// </param>
    public static DoubtKind? DoubtIn(string remark, bool isOfTests) =>
        Harmless().Replace(Spelling.Plainly(remark), "~") switch
        {
            var text when Reversal().IsMatch(text) => DoubtKind.Reversal,
            var text when Superseded().IsMatch(text) || (!isOfTests && Duplicate().IsMatch(text)) =>
                DoubtKind.Superseded,
            var text when Void().IsMatch(text) => DoubtKind.Void,
            var text when Unsure().IsMatch(text) || (!isOfTests && Test().IsMatch(text)) => DoubtKind.Unsure,
            _ => null,
        };

    /// <summary>Whether a remark says that some of a load was spilled.</summary>
    public static bool TellsOfSpill(string remark) => Spill().IsMatch(remark);

    [GeneratedRegex(
        @"(?<!\b(no|not|nothing|none|without|nichts|ohne) )\b(spill(s|ed|age)?|spilt|leaked|verschüttet|ausgelaufen)\b",
        Options | RegexOptions.IgnoreCase
    )]
    private static partial Regex Spill();

    /// <summary>Whether a cell is one such word and no more, as where VOID is typed over a customer's name.</summary>
    public static bool IsBareWord(string text) =>
        text.Length is > 2 and < 24 && BareWord().IsMatch(Spelling.Plainly(text));

    /// <summary>
    /// Whether a heading or a name says that the rows under it do not count: "Cancelled tickets", "Planned loads".
    /// </summary>
    public static bool HeadsRowsThatDoNotCount(string heading) => Heading().IsMatch(Spelling.Plainly(heading));

    /// <summary>The ids or tickets that a remark takes back: "reverses D2", "ticket 1042 was cancelled".</summary>
    public static IEnumerable<string> TakenBack(string remark) =>
        TakingBack()
            .Matches(Harmless().Replace(Spelling.Plainly(remark), "~"))
            .Select(match => match.Groups["id"].Value);

    /// <summary>The ids or tickets in whose place a row stands: "replaces D2", "correction of ticket 1042".</summary>
    public static IEnumerable<string> Replaced(string remark) =>
        Replacing().Matches(Spelling.Plainly(remark)).Select(match => match.Groups["id"].Value);

    /// <summary>
    /// Whether a note says that the rows with some mark or colour do not count: "* cancelled", "red = void".
    /// </summary>
    public static bool IsLegend(string note, bool hasMark) =>
        (hasMark || Legend().IsMatch(note)) && DoubtIn(note, isOfTests: false) is not null;

    [GeneratedRegex(
        @"\b(replaces|replacing|supersedes|corrects|(replacement|correction|re-?issue|re-?weigh) (for|of)|instead of"
            + "|ersatz fur|ersetzt|korrektur (zu|von)|remplace|reemplaza|sustituye)"
            + $@"( a)? ({Entry} )?(no\.? |#)?(?<id>{Id})",
        Options
    )]
    private static partial Regex Replacing();

    [GeneratedRegex(
        @"^\s*([*†¹²³]|\(?[0-9a-z]\))"
            + @"|\b(red|gr[ae]y(ed)?|yellow|orange|pink|blue|green|shaded|highlighted|italics?"
            + @"|rot|grau|gelb|rouge|gris|jaune|rojo|amarillo)\b",
        Options | RegexOptions.IgnoreCase
    )]
    private static partial Regex Legend();

    /// <summary>
    /// Phrases that have a word of doubt in them and cast none. They are taken out before the rest is read.
    /// </summary>
    [GeneratedRegex(
        // "Not cancelled".
        @"\b((not|never|nothing|none|no|nicht|kein\w*|non|pas|sin)( been| to be| a| bags| ete)? "
            + $"({Voided}|{Refused}|duplicate|test|returned|reversed)"
            // "Replaces the cancelled D2": the rest of the sentence is about the other row.
            + "|(replaces|replacing|replacement (for|of)|re-?issue of|re-?weigh of|instead of|supersedes"
            + @"|ersatz fur|ersetzt(?! durch)(?= \w)|remplace(?! par)(?= \w)|reemplaza|sustituye)\b[^.;\n]*"
            // "Invoice 17 was cancelled": something other than the row.
            + "|(oversize|fines|stones|metal|invoice|payment|cheque|meeting|visit|discount|fee"
            + $"|rechnung|facture|factura)( {Id})?( was| is| wurde)? ({Voided}|{Refused}|reversed)"
            // Set phrases.
            + "|(as|wie|comme|como|segun lo) (planned|scheduled|geplant|prevu|previsto)"
            + "|duplicate ticket (printed|given|sent)"
            + @"|void (space|fraction|volume|ratio|fill\w*)|(mine|quarry) voids?"
            + @"|cancell?ation (fee|policy))\b",
        Options
    )]
    private static partial Regex Harmless();

    [GeneratedRegex(
        @"\b(reversal|reverses|credit (note|memo)|stornobuchung|gegenbuchung|gutschrift|retoure|rucklieferung"
            + @"|contre-?passation|extourne|nota de credito)\b"
            // Words that count only as the whole remark.
            + @"|^\W*(return|avoir|retour|devolucion)\W*$",
        Options
    )]
    private static partial Regex Reversal();

    [GeneratedRegex(
        @"\b(superseded|replaced by|ersetzt durch|remplacee? par|(reemplazad|sustituid)[oa] por)\b"
            // Words that count only as the whole remark.
            + @"|^\W*(replaced|obsolete|ersetzt|remplacee?)\W*$",
        Options
    )]
    private static partial Regex Superseded();

    [GeneratedRegex(
        $@"\b((duplicated?|double) (of|{Entry}|submission)|(entered|logged|recorded|submitted) twice"
            + @"|doppelt (erfasst|gebucht)|doppelbuchung|duplikat|dublette|doublon|duplicad[oa])\b"
            // Words that count only as a clause of their own.
            + @"|(^|[.,;:(-])\W*(duplicated?|dupe?|doppelt)\s*($|[.,;:!?)-])",
        Options
    )]
    private static partial Regex Duplicate();

    [GeneratedRegex(
        $@"\b({Voided}|{Refused}|(entered|created|raised|issued|logged) (in error|by mistake)|fehlbuchung"
            // It never left.
            + "|(not|never|didn'?t)( been)? (delivered|shipped|dispatched|collected|happen(ed)?|take place|leave)"
            + "|never (left|arrived)|no[ -]show"
            + @"|(nicht|nie) (aus)?geliefert|(non|pas|jamais)( ete)? livree?s?|(no|nunca)( fue| se)? entreg(ad[oa]|o)"
            // It came back.
            + $"|({Entry}|goods|biochar)( was| were)? (returned|reversed)"
            + "|(returned|sent back) (to (the )?(plant|yard|stock|site|us|sender)|by|unused|in full)"
            + @"|sent back|zuruckgenommen)\b"
            // Words that count only as a clause of their own.
            + @"|(^|[.,;:(-])\W*(returned|reversed|invalid|retournee?|devuelt[oa])\s*($|[.,;:!?)-]|on [0-9])",
        Options
    )]
    private static partial Regex Void();

    [GeneratedRegex(
        // It has yet to be approved, or to leave.
        @"\b(not( yet)? (approved|accepted|confirmed|valid|eligible)"
            + "|not yet (delivered|shipped|dispatched|applied|spread)"
            + "|(awaiting|pending) (approval|collection|pick-?up|delivery|dispatch)"
            + "|still (in|at) (our |the )?(yard|stock|plant|warehouse)|to be (delivered|shipped|confirmed)"
            // It is not to be counted.
            + "|(do not|don'?t|not to|should not|does not|must not)( be)? (count|credit|claim|include|report)(e?d)?"
            + @"|(do not|don'?t) use(?! \w)|not for (credit|claim|inject)\w*|not biochar|exclude from"
            + "|not in (the )?(lot|batch)|no sale"
            + "|nicht (genehmigt|freigegeben|zahlen|werten|verwenden|anrechnen)"
            + "|(non|pas) (approuve|valide|accepte)e?|ne pas (compter|utiliser)"
            + "|no (aprobad|validad|valid|aceptad)[oa]|no (contar|usar)"
            // "Planned load", "load is planned".
            + $@"|({Planned}) {Entry}|({Entry} (is )?)({Planned}))\b"
            // Words that count only as the whole remark.
            + @"|^\W*((qc |qa )?fail(ed)?( qc| qa)?|quarantined?|off[ -]spec|gesperrt|non conforme"
            + @"|quot(e|ation)|offer|pro ?-?forma|angebot|devis|presupuesto)\W*$"
            // Words that count only where they open a clause.
            + $@"|(^|[.,;:(-])\W*(({Planned})(\s*$|\s*[.,;:!?)-]| (for|on|only|fur|pour|le|para)\b| [0-9])"
            + "|(please )?(draft|ignored?|disregard|excluded?|on hold|postponed|unconfirmed"
            + @"|entwurf|brouillon|borrador)( this( \w+)?)?\s*($|[.,;:!?)-]))",
        Options
    )]
    private static partial Regex Unsure();

    [GeneratedRegex(
        $@"\b((test|dummy|training|practice|demo|example) ({Entry}|weigh\w*|submission|transaction|data|form"
            + "|print|only)"
            + "|(scale|weighbridge|system|calibration) (test|check)(?! (ok|passed|done))"
            + "|(just|only|is) a test|testing the (scale|form|app|weighbridge|system)"
            + "|test(wiegung|verwiegung|eintrag|buchung|lieferung|datensatz)|probe(wiegung|verwiegung)"
            + @"|(pesee|saisie|ticket) (de |d')?(test|essai)|(pesaje|registro|ticket) de prueba)\b"
            // Words that count only as the remark's first clause.
            + @"|^\W*(test(ing)?|dummy|training|practice|calibration|example|essai|prueba|beispiel)"
            + "[ 0-9]*($|[.,;:!?*)-])",
        Options
    )]
    private static partial Regex Test();

    [GeneratedRegex($@"^\W*({Voided}|{Refused}|{Planned}|test|dummy|duplicate|not approved)\W*$", Options)]
    private static partial Regex BareWord();

    [GeneratedRegex(
        $@"^[\W0-9]*({Entry}\W+)?({Voided}|{Refused}|{Planned}|drafts?)(\W+({Entry}|batches))?[\W0-9]*$",
        Options
    )]
    private static partial Regex Heading();

    [GeneratedRegex(
        // "Reverses D2".
        @"\b(reverses|reversal( of)?|cancels|cancellation of|voids|return of"
            + "|storno( zu| von)?|annule|annulation( de| du)?|anula|anulacion( de| del)?)"
            + $@" ({Entry} )?(no\.? |#)?(?<id>{Id})"
            // "D2 was cancelled".
            + $@"|(?<![\w/-])(?<id>{Id})( was| is| wurde)? ({Voided}|{Refused}|reversed)\b",
        Options
    )]
    private static partial Regex TakingBack();
}
