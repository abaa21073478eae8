using System.Text.RegularExpressions;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>
/// The words and codes in which laboratories give a result's status. Each list runs through English, German, French,
/// Spanish, Italian and Portuguese. The words are matched in lower case, without accents or punctuation.
/// </summary>
internal static partial class StatusPatterns
{
    /// <summary>Words that take back a result that was given.</summary>
    public const string Retracted =
        "retracted|withdrawn|super[sc]eded|void(?:ed)?|invalid(?:ated)?|cancell?ed|revoked|rescinded|recalled"
        + "|obsolete|deleted|annulled"
        + "|zuruckgezogen|widerrufen|storniert|storno|ungultig|annulliert|uberholt|geloscht"
        + "|retiree?s?|annulee?s?(?! et remplace)|invalidee?s?|supprimee?s?|caduc"
        + "|(?:retirad|retractad|anulad|invalidad|invalid|cancelad|revocad|eliminad)[oa]s?"
        + "|(?:ritirat|annullat|invalidat|revocat|eliminat|cancellat|superat)[oaie]";

    /// <summary>Words that leave a result out, and that are also said of outliers and of parts of a sample.</summary>
    public const string SetAside =
        "rejected|excluded|discarded|omitted|replaced|unusable"
        + "|verworfen|abgelehnt|ausgeschlossen|gestrichen|ersetzt"
        + "|rejetee?s?|refusee?s?|exclue?s?|ecartee?s?|remplacee?s?"
        + "|(?:rechazad|descartad|excluid|sustituid|reemplazad)[oa]s?"
        + "|(?:scartat|respint|rifiutat|esclus|sostituit)[oaie]|(?:rejeitad|substituid)[oa]s?";

    private const string Denied =
        "(?:not|non|nicht|no|nao) (?:valid|valide|valid[oa]|gultig|accepted|akzeptiert|acceptee?|aceptad[oa]"
        + "|reportable|reported|used|usable|retenue?)"
        + "|do not (?:use|report)|nicht verwenden|ne pas utiliser|(?:no|nao) (?:usar|utilizar)"
        + "|non (?:usare|utilizzare)|(?:entered|reported) in error";

    /// <summary>Words that may stand before a status and add nothing to it: "this result is".</summary>
    private const string Result =
        "(?:this|the|results?|values?|data|run|reading|row|record|sample|test|qa|qc|lab|is|was"
        + "|ergebnis|wert|messung|probe|resultat|valeur|mesure|resultado|valor|risultato|valore|dato)";

    private const string Corrected =
        "corrected|amended|revised|re ?issued|updated|correction|amendment"
        + "|(?:korrigiert|berichtigt|geandert|revidiert)(?:e[rs]?)?|korrektur"
        + "|(?:corrige|rectifie|modifie|revise|amende)e?s?"
        + "|(?:corregid|rectificad|enmendad|modificad)[oa]s?"
        + "|(?:corrett|rettificat|modificat|emendat)[oaie]|(?:corrigid|retificad)[oa]s?";

    private const string Original =
        "originals?|originale|originally|initial|initiale|inicial|uncorrected|previously|first reported|as first"
        + "|ursprunglich(?:e[rs]?)?|originalwert|originalergebnis|erstbefund|erstergebnis"
        + "|d origine|iniziale|originari[oa]";

    private const string Repeated =
        "re ?test(?:ed)?|re ?analys[ie]s|re ?analy[sz]ed?|re ?run|repeated"
        + "|nachmessung|nachanalyse|nachuntersuchung"
        + "|contre analyse"
        + "|reanalisis|reensayo|rianalisi|ripetut[oa]|reanalise|reteste";

    /// <summary>Words that say that a result stands.</summary>
    private const string Final =
        "ok|okay|final|finali[sz]ed|valid|validated|verified|approved|accepted|acceptable|authori[sz]ed|released"
        + "|reported|reportable|published|issued|complete|completed|done|closed|reviewed|checked|confirmed"
        + "|certified|signed|signed off|current|active|used|included|measured|calculated|analy[sz]ed|tested"
        + "|normal|good|intact|satisfactory|received|detected|quantified|estimated|unchanged|yes|y|true"
        + "|(?:(?:not|non|nicht|no) )?(?:accredited|akkreditiert|accreditee?|acreditad[oa])"
        // A result that passes or fails a limit stands either way.
        + "|pass|passed|passes|complies|compliant|conforms|conforming|meets"
        + "|(?:with)?in (?:limits?|spec|specification|range)|(?:below|above|over|exceeds) (?:the )?limit"
        + "|exceeds|exceeded|info|information|for information|report only|no limit"
        // German.
        + "|freigegeben|validiert|gepruft|gultig|endgultig|abgeschlossen|fertig|bestatigt|akzeptiert|berichtet"
        + "|erledigt|endbericht|endbefund|i o|in ordnung|bestanden|eingehalten|erfullt|konform|uberschritten"
        + "|unverandert|ja"
        // French.
        + "|validee?s?|valable|verifiee?|approuvee?|acceptee?|definiti(?:f|ve|v[oa])|finale|terminee?|liberee?"
        + "|publiee?|conforme|retenue?|inchangee?|oui"
        // Spanish.
        + "|(?:validad|valid|verificad|aprobad|aceptad|autorizad|liberad|finalizad|terminad|completad|informad"
        + "|emitid|revisad|confirmad|correct)[oa]s?|vigente|cumple|si"
        // Italian and Portuguese.
        + "|(?:validat|verificat|approvat|accettat|autorizzat|rilasciat|completat|confermat|emess|conclus)[oaie]"
        + "|(?:aprovad|aceit|concluid|conferid)[oa]s?|atende|sim";

    [GeneratedRegex($@"^(?:{Result} )*(?:{Retracted}|{SetAside}|{Denied}|reject)\b")]
    public static partial Regex OpensWithWithdrawal();

    [GeneratedRegex($@"(?<!\b(?:not|nicht|non|no|none) )\b(?:{Retracted}|{SetAside}|{Denied})\b")]
    public static partial Regex Withdrawal();

    [GeneratedRegex(
        "^(?:(?:this|these|the|all|report|certificate|results|is|are|was|were|has|have|been"
            + "|dieser|bericht|prufbericht|ist|wurde|ce|rapport|est|a|ete|este|informe|ha|sido"
            + "|questo|rapporto|e|stato|relatorio|laudo|foi) )*"
            + $"(?:{Retracted})$"
    )]
    public static partial Regex RetractionOfAll();

    [GeneratedRegex(
        "^(?:verified|validated|approved|authori[sz]ed|released"
            + "|freigegeben|validiert|validee?|(?:validad|aprobad|verificad|validat|approvat|aprovad)[oa])$"
    )]
    public static partial Regex Approval();

    /// <summary>"Corrected to 78.4", "should read 78.4".</summary>
    [GeneratedRegex(
        $@"\b(?:(?:{Corrected}|changed) (?:to|auf|a|en|value|result)"
            + "|should (?:be|read)|correct (?:value|result)|richtig|lire|debe decir)"
            + @"(?: is| ist)? \d"
    )]
    public static partial Regex GivesAnotherFigure();

    [GeneratedRegex(
        @"\b(?:erratum|errata|corrigendum|rectificatif|should (?:have )?read"
            + @"|muss (?:es )?(?:richtig )?lauten|il faut lire|debe decir|leggasi|leia se)\b"
    )]
    public static partial Regex Erratum();

    /// <summary>"No outliers were rejected".</summary>
    [GeneratedRegex($@"\b(?:no|keine|aucune?|ningun) (?:[a-z]+ ){{1,2}}(?:{SetAside})\b")]
    public static partial Regex NothingSetAside();

    [GeneratedRegex(@"^(?:not|nicht|non|no|none)\b")]
    public static partial Regex Denial();

    [GeneratedRegex($@"\b(?:{Retracted})\b(?! (?:volume|ratio|fraction|space))")]
    public static partial Regex Retraction();

    [GeneratedRegex($@"[(\[](?:{SetAside}|{Denied})[)\]]", RegexOptions.IgnoreCase)]
    public static partial Regex WithdrawalInBrackets();

    [GeneratedRegex(
        @"\b(?:replaces|replacing|super[sc]edes|superseding"
            + @"|et remplace|remplace l[ea]|ersetzt d(?:en|as|ie)|sustituye|reemplaza|sostituisce|substitui)\b"
    )]
    public static partial Regex Replaces();

    [GeneratedRegex(@"\b(?:if|unless|without|any|may be|wenn|falls|ohne|si|sans|sin|senza|sem|caso)\b")]
    public static partial Regex Condition();

    /// <summary>"Corrected for moisture" and "blank corrected" tell how a figure was worked out.</summary>
    [GeneratedRegex(
        @"(?<!\b(?:not|non|nicht|no|moisture|water|blank|ash|recovery|drift|dilution|carbonate|weight) )"
            + $@"\b(?:{Corrected})\b"
            + @"(?! (?:for|to|auf|um|pour|par|por|per|para|pel[oa]|de l|method)\b)"
    )]
    public static partial Regex Corrections();

    /// <summary>"Original substance" and "im Original" are a basis, and no edition.</summary>
    [GeneratedRegex(
        @"(?<!\b(?:im|muestra|materia|amostra|campione) )"
            + $@"\b(?:{Original})\b"
            + @"(?! (?:for|sample|substance|material|matter|mass|weight|moisture|basis)\b)"
    )]
    public static partial Regex Originals();

    [GeneratedRegex($@"\b(?:{Repeated})\b")]
    public static partial Regex Repeats();

    [GeneratedRegex(
        $"^(?:{Result} )?"
            + $"(?:(?<old>{Original}|old|former|alt(?:e[rs])?|ancien(?:ne)?|antiguo|vecchio|antigo)"
            + $"|(?<repeat>{Repeated})"
            + $"|{Corrected}|new|neu(?:e[rs])?|nouveau|nouvelle|nuevo|nuovo|novo)"
            + $"(?: (?:{Result}|reported|issued|messwert))*(?: %)?$"
    )]
    public static partial Regex EditionHeading();

    [GeneratedRegex(
        @"(?<!\b(?:not|no|nicht|non) )\b(?:"
            + "suspect|questionable|doubtful|unreliable|erroneous|incorrect|wrong|disregard"
            + "|mix(?:ed)? ?up|mislabell?ed|not (?:reliable|representative|trustworthy)|verwechselt|vertauscht"
            + "|(?:qc|qa) fail(?:ed|ure)?|failed (?:qc|qa)"
            + "|fraglich|zweifelhaft|unplausibel|falsch|fehlerhaft"
            + "|douteu(?:x|se)|erronee?"
            + @"|dudos[oa]|errone[oa]|incorrect[oa]|dubbi[oa]|errat[oi]|sospett[oa]|duvidos[oa]|incorret[oa]"
            + @"|suspeit[oa])\b"
    )]
    public static partial Regex Doubt();

    /// <summary>
    /// What a laboratory writes, anywhere in a report, when it does not stand by its figures or their sample.
    /// </summary>
    [GeneratedRegex(
        @"\b(?:(?:do not|don t|should not|cannot|must not) (?:be )?(?:rel(?:y|ied)|quoted?|trust(?:ed)?)"
            + "|not (?:sure|certain) (?:whether|which|if|that)"
            + "|(?:cannot|can t|could not|unable to) (?:say|tell|confirm) (?:whether|which|if)"
            + "|(?:may|might|could) have been (?:swapped|switched|mixed|mislabell?ed|contaminated|confused|transposed)"
            + "|(?:were|was|been|got) (?:swapped|mixed up|mislabell?ed)"
            + "|labels? (?:had |has |have )?(?:come|came|fallen|fell) off"
            + "|out of calibration|(?:calibration|qc|check standard|control) (?:check )?failed|with caution"
            + "|indicative only"
            + "|(?:is|are) (?:suspect|unreliable|not reliable|doubtful|questionable)"
            + "|contaminated (?:with|by)|arrived (?:broken|damaged|open)|not (?:yet )?(?:been )?signed off"
            + "|(?:example|dummy|placeholder|illustrative) (?:values|figures|results|data)|for illustration"
            + "|this (?:report|certificate) (?:has been|is|was) replaced by"
            + "|verwechselt|vertauscht|nicht (?:belastbar|verlasslich|zuverlassig)|mit vorsicht|nur orientierend"
            + "|(?:ete|etre) (?:inverse|interverti|confondu)e?s?|(?:pas|peu) fiables?|avec prudence"
            + "|(?:intercambiad|confundid)[oa]s|no (?:es|son) fiables?|con (?:cautela|precaucion)"
            + "|scambiat[ie]|non (?:e |sono )?(?:affidabil|attendibil)[ei]"
            + @"|trocad[oa]s|nao (?:e|sao) confiave(?:l|is)|com cautela)\b"
    )]
    public static partial Regex Misgiving();

    [GeneratedRegex(
        "^(?:fail(?:ed)?|error|outlier|flagged|hold|on hold|quarantined?"
            + @"|gesperrt|fehler|ausreisser|erreur|aberrante?|atipico|errore|sospeso|erro|suspenso)\b"
    )]
    public static partial Regex Suspect();

    [GeneratedRegex(
        "^(?:pending|awaiting|in progress|in process|open|raw|entered|incomplete|to be verified"
            + "|offen|ausstehend|in (?:arbeit|bearbeitung|prufung)"
            + "|en cours|en attente|a valider"
            + @"|pendiente|en (?:proceso|curso|revision)|in (?:corso|attesa|sospeso)|da validare"
            + @"|pendente|aguardando|em (?:andamento|analise|curso))\b"
    )]
    public static partial Regex Unfinished();

    /// <summary>Text in which every word says that the result stands, or says nothing.</summary>
    [GeneratedRegex(
        $@"^(?:(?:{Result}|report|certificate|and|by lab|/|(?:revision|rev|version|issue) \d+|{Final})(?: |$))*$"
    )]
    public static partial Regex Released();

    /// <summary>"Checked by JM on 3 May 2026".</summary>
    [GeneratedRegex(
        "^(?:(?:qa|qc|results?|values?) )?"
            + "(?:ok|checked|verified|approved|reviewed|confirmed|validated|signed|seen|received"
            + "|gepruft|freigegeben|verifie|valide|vu|revisado|aprobado|verificado|verificato|visto|conferido)(?: ok)?"
            // By whom: a name or initials.
            + "(?: (?:by|von|par|por)(?: [a-z]+){1,3}| [a-z]{2,3})?"
            // When.
            + @"(?: (?:on|am|le|el))?(?: (?:\d+|/|[a-z]{3,9}(?= \d{4})|\d+\.\d+\.\d+))*$"
    )]
    public static partial Regex SignOff();

    /// <summary>Estimated, found in the blank, diluted, held too long, undetected, or the mark of a footnote.</summary>
    [GeneratedRegex(@"^(?:[ABDHJUV]{1,3}[-+]?|[-–=*#†‡✓✔]+|\(?\d\)?)$")]
    public static partial Regex HarmlessCode();

    [GeneratedRegex("^[BDHJ]?U[BDHJ]?$")]
    public static partial Regex Undetected();

    [GeneratedRegex(
        // "< LOQ", "below the detection limit".
        "^(?:(?:[<≤＜]=?|below|unter) ?(?:LO[DQR]|M?DL|M?RL|PQL|BG|NWG|NG|L[QDC]"
            + "|(?:the )?(?:detection|reporting|quantification) limit|detection)"
            // The sign alone, or the words for it.
            + "|[<≤＜]=?|LT|LE|less than|kleiner(?: als)?|inf[ée]rieure?(?: [àa])?|menor(?: que)?"
            // "Not detected".
            + @"|N\.?D\.?|n\.n\.|B[DQ]L|BLQ|not detected|non-?detect|undetected"
            + "|nicht nach(?:weisbar|gewiesen)|non d[ée]tect[ée]|no detectado|non rilevat[oa]|não dete(?:c)?tado)$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Below();

    [GeneratedRegex(
        "^(?:[>≥＞]=?(?: ?(?:ULOQ|UQL|range))?|GT|GE|(?:greater|more) than|(?:over|above) range"
            + "|gr(?:ö|oe)(?:ß|ss)er(?: als)?|sup[ée]rieure?(?: [àa])?|mayor(?: que)?)$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Above();

    [GeneratedRegex(
        "^(?:y|yes|ja?|o|oui|s|s[iíì]|sim|vero|t|true|wahr|vrai|verdadero|x|-?1|[✓✔☑])$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Yes();

    [GeneratedRegex("^(?:no?|nein|non|não|f|false|falsch|faux|falso|0|[✗✘☐])$", RegexOptions.IgnoreCase)]
    public static partial Regex No();
}
