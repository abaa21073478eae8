using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>The words and codes in which laboratories give a result's status, in English, German, French and Spanish.</summary>
internal static partial class StatusWords
{
    /// <summary>Words that take back a result that was given.</summary>
    public const string Retracted =
        "retracted|withdrawn|super[sc]eded|void(?:ed)?|invalid(?:ated)?|cancell?ed|revoked|rescinded|recalled|obsolete|deleted|annulled"
        + "|zuruckgezogen|widerrufen|storniert|storno|ungultig|annulliert|uberholt|geloscht"
        + "|retiree?s?|annulee?s?(?! et remplace)|invalidee?s?|supprimee?s?|caduc"
        + "|(?:retirad|retractad|anulad|invalidad|invalid|cancelad|revocad|eliminad)[oa]s?";

    /// <summary>Words that leave a result out, and that are also said of outliers and of parts of a sample.</summary>
    public const string SetAside =
        "rejected|excluded|discarded|omitted|replaced|unusable|verworfen|abgelehnt|ausgeschlossen|gestrichen|ersetzt"
        + "|rejetee?s?|refusee?s?|exclue?s?|ecartee?s?|remplacee?s?|(?:rechazad|descartad|excluid|sustituid|reemplazad)[oa]s?";

    private const string Denied =
        "(?:not|non|nicht|no) (?:valid|valide|valid[oa]|gultig|accepted|akzeptiert|acceptee?|aceptad[oa]|reportable|reported|used|usable|retenue?)"
        + "|do not (?:use|report)|nicht verwenden|ne pas utiliser|no (?:usar|utilizar)|(?:entered|reported) in error";

    private const string Result =
        "(?:this|the|results?|values?|data|run|reading|row|record|sample|test|qa|qc|lab|is|was|ergebnis|wert|messung|probe|resultat|valeur|mesure|resultado|valor)";

    private const string Corrected =
        "corrected|amended|revised|re ?issued|updated|correction|amendment|(?:korrigiert|berichtigt|geandert|revidiert)(?:e[rs]?)?|korrektur|(?:corrige|rectifie|modifie|revise|amende)e?s?|(?:corregid|rectificad|enmendad|modificad)[oa]s?";

    private const string Original =
        "originals?|originale|originally|initial|initiale|inicial|uncorrected|previously|first reported|as first|ursprunglich(?:e[rs]?)?|originalwert|originalergebnis|erstbefund|erstergebnis|d origine";

    private const string Repeated =
        "re ?test(?:ed)?|re ?analys[ie]s|re ?analy[sz]ed?|re ?run|repeated|nachmessung|nachanalyse|nachuntersuchung|contre analyse|reanalisis|reensayo";

    /// <summary>In lower case, without accents or punctuation, and with one space between words.</summary>
    public static string Plain(string text) => string.Join(' ', Tokens.Of(text).Select(token => token.Text));

    /// <summary>The verdict of a cell in a column of statuses, where nothing may be passed over.</summary>
    public static Verdict OfStatus(ReportCell cell) =>
        Plain(cell.Text) switch
        {
            "r" => Verdict.Doubted,
            var text
                when OfRemark(cell) is { } said
                    && (said != Verdict.Original || IsAllReleased(Originals().Replace(text, ""))) => said,
            var text when Unfinished().IsMatch(text) => Verdict.Provisional,
            var text when Suspect().IsMatch(text) => Verdict.Doubted,
            var text when IsAllReleased(text) || SignOff().IsMatch(text) || PrintedDate.Parse(cell.Text) is not null =>
                Verdict.Released,
            _ when cell.Meaning is { IsPlain: true, Main: [Term.Filler] } or { Qualifies: true } => Verdict.Released,
            _ => cell.Figure is { Number: null } || SignIn(cell.Text) is not null ? Verdict.Released : Verdict.Unknown,
        };

    /// <summary>The verdict of a cell in a column of qualifiers, which are mostly the codes of the US EPA's data validation.</summary>
    public static Verdict OfQualifier(ReportCell cell) =>
        Codes(cell.Text) is { } codes
            ? codes.Max(code =>
                code switch
                {
                    "R" or "UR" or "JR" or "RJ" or "REJ" or "DNR" => Verdict.Withdrawn,
                    "E" => Verdict.Doubted,
                    _ when Answer(code) is { } isFlagged && code != "J" => isFlagged
                        ? Verdict.Unknown
                        : Verdict.Released,
                    _ => HarmlessCode().IsMatch(code) || SignIn(code) is not null ? Verdict.Released : OfStatus(cell),
                }
            )
            : OfStatus(cell);

    /// <summary>The verdict of free text. Null where it gives none.</summary>
    public static Verdict? OfRemark(ReportCell cell) =>
        Plain(cell.Text) switch
        {
            var text when NothingSetAside().Match(text) is { Success: true } denial => OfRemark(
                cell.Reworded(text.Remove(denial.Index, denial.Length) + " -")
            ),
            var text when GivesAnotherFigure().IsMatch(text) => Verdict.Doubted,
            var text when Replaces().IsMatch(text) => Verdict.Corrected,
            var text
                when OpensWithWithdrawal().IsMatch(text) || cell.Meaning is { IsKnown: true, Main: [Term.Rejected] } =>
                Verdict.Withdrawn,
            _ when cell.Meaning.IsKnown && cell.Meaning.Has(Term.Draft) => Verdict.Provisional,
            var text
                when Withdrawal().IsMatch(text)
                    || Doubt().IsMatch(text)
                    || cell.Meaning.Has(Term.Rejected) && !Denial().IsMatch(text) => Verdict.Doubted,
            var text => EditionIn(text),
        };

    /// <summary>The verdict in a result's label or heading, or in the brackets after its figure. Null where there is none.</summary>
    public static Verdict? OfLabel(ReportCell label) =>
        Plain(label.Text) switch
        {
            var text when Replaces().IsMatch(text) => Verdict.Corrected,
            var text
                when Retraction().IsMatch(text)
                    || WithdrawalInBrackets().IsMatch(label.Text)
                    || label.Meaning.Main.Contains(Term.Rejected) => Verdict.Withdrawn,
            var text => label.Figure is null ? EditionIn(text)
            : label.Meaning.Has(Term.Rejected) ? Verdict.Doubted
            : null,
        };

    public static Verdict? OfName(ReportCell name) =>
        name.Meaning.Has(Term.Rejected) || (name.Text.Length > 6 && Retraction().IsMatch(name.Text.ToLowerInvariant()))
            ? Verdict.Withdrawn
            : null;

    /// <summary>The edition of a heading that says no more than that: "Corrected result", "Old value". Null for any other.</summary>
    public static Verdict? OfEditionHeading(ReportCell heading) =>
        EditionHeading().Match(Plain(heading.Text)) is { Success: true } match
            ? match.Groups["old"].Success
                ? Verdict.Original
                : match.Groups["repeat"].Success
                    ? Verdict.Repeated
                    : Verdict.Corrected
            : null;

    /// <summary>Whether a note takes something back or corrects it, and is no legend, condition, or word of what this report replaces.</summary>
    public static bool Retracts(ReportCell note) =>
        !note.Text.Contains('=', StringComparison.Ordinal)
        && Plain(note.Text) is var text
        && (Retraction().IsMatch(text) || Erratum().IsMatch(text))
        && !Replaces().IsMatch(text)
        && !Condition().IsMatch(text);

    /// <summary>Whether text says no more than that the report is taken back: "ANNULÉ", "These results have been retracted."</summary>
    public static bool RetractsAll(string text) => text.Length < 80 && RetractionOfAll().IsMatch(Plain(text));

    /// <summary>Whether a comment only signs something off: "Checked by JM, 3 May".</summary>
    public static bool SignsOff(ReportCell comment) =>
        Plain(comment.Text) is var text && SignOff().IsMatch(text) && OfRemark(comment) is null;

    /// <summary>Whether a cell is a word that only a column of statuses would hold.</summary>
    public static bool IsOnlyStatus(string text) => text.Length < 16 && Approval().IsMatch(Plain(text));

    /// <summary>Null for what is neither yes nor no.</summary>
    public static bool? Answer(string text) =>
        Yes().IsMatch(text) ? true
        : No().IsMatch(text) ? false
        : null;

    /// <summary>The &lt; or &gt; that a cell stands for, if it holds no more than a sign or the words for one.</summary>
    public static string? SignIn(string text) =>
        Below().IsMatch(text) ? "<"
        : Above().IsMatch(text) ? ">"
        : null;

    /// <summary>The sign that a qualifier stands for. U is "undetected".</summary>
    public static string? SignOfQualifier(string text) =>
        SignIn(text)
        ?? Codes(text)
            ?.Select(code => Undetected().IsMatch(code) ? "<" : SignIn(code))
            .FirstOrDefault(sign => sign is not null);

    /// <summary>Null for words.</summary>
    private static string[]? Codes(string text) =>
        text.ToUpperInvariant().Split([' ', ',', ';', '/', '|'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] codes
        && Array.TrueForAll(codes, code => code.Length <= 3 && code is not ("NOT" or "USE"))
            ? codes
            : null;

    private static Verdict? EditionIn(string text) =>
        Corrections().IsMatch(text) ? Verdict.Corrected
        : Repeats().IsMatch(text) ? Verdict.Repeated
        : Originals().IsMatch(text) ? Verdict.Original
        : null;

    private static bool IsAllReleased(string text) => Released().IsMatch(text.Trim());

    [GeneratedRegex($@"^(?:{Result} )*(?:{Retracted}|{SetAside}|{Denied}|reject)\b")]
    private static partial Regex OpensWithWithdrawal();

    [GeneratedRegex($@"(?<!\b(?:not|nicht|non|no|none) )\b(?:{Retracted}|{SetAside}|{Denied})\b")]
    private static partial Regex Withdrawal();

    [GeneratedRegex(
        $"^(?:(?:this|these|the|all|report|certificate|results|is|are|was|were|has|have|been|dieser|bericht|prufbericht|ist|wurde|ce|rapport|est|a|ete|este|informe|ha|sido) )*(?:{Retracted})$"
    )]
    private static partial Regex RetractionOfAll();

    [GeneratedRegex(
        "^(?:verified|validated|approved|authori[sz]ed|released|freigegeben|validiert|validee?|(?:validad|aprobad|verificad)[oa])$"
    )]
    private static partial Regex Approval();

    [GeneratedRegex(
        $@"\b(?:(?:{Corrected}|changed) (?:to|auf|a|en|value|result)|should (?:be|read)|correct (?:value|result)|richtig|lire|debe decir)(?: is| ist)? \d"
    )]
    private static partial Regex GivesAnotherFigure();

    [GeneratedRegex(
        @"\b(?:erratum|errata|corrigendum|should (?:have )?read|muss (?:es )?(?:richtig )?lauten|il faut lire|debe decir)\b"
    )]
    private static partial Regex Erratum();

    /// <summary>"No outliers were rejected".</summary>
    [GeneratedRegex($@"\b(?:no|keine|aucune?|ningun) (?:[a-z]+ ){{1,2}}(?:{SetAside})\b")]
    private static partial Regex NothingSetAside();

    [GeneratedRegex(@"^(?:not|nicht|non|no|none)\b")]
    private static partial Regex Denial();

    [GeneratedRegex($@"\b(?:{Retracted})\b(?! (?:volume|ratio|fraction|space))")]
    private static partial Regex Retraction();

    [GeneratedRegex($@"[(\[](?:{SetAside}|{Denied})[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex WithdrawalInBrackets();

    [GeneratedRegex(
        @"\b(?:replaces|replacing|super[sc]edes|superseding|et remplace|remplace l[ea]|ersetzt d(?:en|as|ie)|sustituye|reemplaza)\b"
    )]
    private static partial Regex Replaces();

    [GeneratedRegex(@"\b(?:if|unless|without|any|may be|wenn|falls|ohne|si|sans|sin)\b")]
    private static partial Regex Condition();

    /// <summary>"Corrected for moisture" and "blank corrected" tell how a figure was worked out.</summary>
    [GeneratedRegex(
        $@"(?<!\b(?:not|non|nicht|no|moisture|water|blank|ash|recovery|drift|dilution|carbonate|weight) )\b(?:{Corrected})\b(?! (?:for|to|auf|um|pour|par|por|de l|method)\b)"
    )]
    private static partial Regex Corrections();

    [GeneratedRegex(
        $@"(?<!\b(?:im|muestra|materia) )\b(?:{Original})\b(?! (?:for|sample|substance|material|matter|mass|weight|moisture|basis)\b)"
    )]
    private static partial Regex Originals();

    [GeneratedRegex($@"\b(?:{Repeated})\b")]
    private static partial Regex Repeats();

    [GeneratedRegex(
        $@"^(?:{Result} )?(?:(?<old>{Original}|old|former|alt(?:e[rs])?|ancien(?:ne)?|antiguo)|(?<repeat>{Repeated})|{Corrected}|new|neu(?:e[rs])?|nouveau|nouvelle|nuevo)(?: (?:{Result}|reported|issued|messwert))*(?: %)?$"
    )]
    private static partial Regex EditionHeading();

    [GeneratedRegex(
        @"(?<!\b(?:not|no|nicht|non) )\b(?:suspect|questionable|doubtful|unreliable|erroneous|incorrect|wrong|disregard|mix(?:ed)? ?up|mislabell?ed|not (?:reliable|representative|trustworthy)|verwechselt|vertauscht|(?:qc|qa) fail(?:ed|ure)?|failed (?:qc|qa)|fraglich|zweifelhaft|unplausibel|falsch|fehlerhaft|douteu(?:x|se)|erronee?|dudos[oa]|errone[oa]|incorrect[oa])\b"
    )]
    private static partial Regex Doubt();

    [GeneratedRegex(
        @"^(?:fail(?:ed)?|error|outlier|flagged|hold|on hold|quarantined?|gesperrt|fehler|ausreisser|erreur|aberrante?|atipico)\b"
    )]
    private static partial Regex Suspect();

    [GeneratedRegex(
        @"^(?:pending|awaiting|in progress|in process|open|raw|entered|incomplete|to be verified|offen|ausstehend|in (?:arbeit|bearbeitung|prufung)|en cours|en attente|a valider|pendiente|en (?:proceso|curso|revision))\b"
    )]
    private static partial Regex Unfinished();

    [GeneratedRegex(
        "^(?:(?:"
            + Result
            + @"|report|certificate|and|by lab|/|(?:revision|rev|version|issue) \d+"
            + "|ok|okay|final|finali[sz]ed|valid|validated|verified|approved|accepted|acceptable|authori[sz]ed|released|reported|reportable|published|issued|complete|completed|done|closed|reviewed|checked|confirmed|certified|signed|signed off|current|active|used|included|measured|calculated|analy[sz]ed|tested|normal|good|intact|satisfactory|received|detected|quantified|estimated|unchanged|yes|y|true"
            + "|(?:(?:not|non|nicht|no) )?(?:accredited|akkreditiert|accreditee?|acreditad[oa])"
            + "|pass|passed|passes|complies|compliant|conforms|conforming|meets|(?:with)?in (?:limits?|spec|specification|range)|(?:below|above|over|exceeds) (?:the )?limit|exceeds|exceeded|info|information|for information|report only|no limit"
            + "|freigegeben|validiert|gepruft|gultig|endgultig|abgeschlossen|fertig|bestatigt|akzeptiert|berichtet|erledigt|endbericht|endbefund|i o|in ordnung|bestanden|eingehalten|erfullt|konform|uberschritten|unverandert|ja"
            + "|validee?s?|valable|verifiee?|approuvee?|acceptee?|definiti(?:f|ve|v[oa])|finale|terminee?|liberee?|publiee?|conforme|retenue?|inchangee?|oui"
            + "|(?:validad|valid|verificad|aprobad|aceptad|autorizad|liberad|finalizad|terminad|completad|informad|emitid|revisad|confirmad|correct)[oa]s?|vigente|cumple|si)(?: |$))*$"
    )]
    private static partial Regex Released();

    [GeneratedRegex(
        @"^(?:(?:qa|qc|results?|values?) )?(?:ok|checked|verified|approved|reviewed|confirmed|validated|signed|seen|received|gepruft|freigegeben|verifie|valide|vu|revisado|aprobado|verificado)(?: ok)?(?: (?:by|von|par|por)(?: [a-z]+){1,3}| [a-z]{2,3})?(?: (?:on|am|le|el))?(?: (?:\d+|/|[a-z]{3,9}(?= \d{4})|\d+\.\d+\.\d+))*$"
    )]
    private static partial Regex SignOff();

    /// <summary>Estimated, found in the blank, diluted, held too long, undetected, or the mark of a footnote.</summary>
    [GeneratedRegex(@"^(?:[ABDHJUV]{1,3}[-+]?|[-–=*#†‡✓✔]+|\(?\d\)?)$")]
    private static partial Regex HarmlessCode();

    [GeneratedRegex("^[BDHJ]?U[BDHJ]?$")]
    private static partial Regex Undetected();

    [GeneratedRegex(
        @"^(?:(?:[<≤＜]=?|below|unter) ?(?:LO[DQR]|M?DL|M?RL|PQL|BG|NWG|NG|L[QDC]|(?:the )?(?:detection|reporting|quantification) limit|detection)|[<≤＜]=?|LT|LE|less than|kleiner(?: als)?|inf[ée]rieure?(?: [àa])?|menor(?: que)?|N\.?D\.?|n\.n\.|B[DQ]L|BLQ|not detected|non-?detect|undetected|nicht nach(?:weisbar|gewiesen)|non d[ée]tect[ée]|no detectado)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Below();

    [GeneratedRegex(
        @"^(?:[>≥＞]=?(?: ?(?:ULOQ|UQL|range))?|GT|GE|(?:greater|more) than|(?:over|above) range|gr(?:ö|oe)(?:ß|ss)er(?: als)?|sup[ée]rieure?(?: [àa])?|mayor(?: que)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Above();

    [GeneratedRegex("^(?:y|yes|ja?|o|oui|s|s[ií]|t|true|wahr|vrai|verdadero|x|-?1|[✓✔☑])$", RegexOptions.IgnoreCase)]
    private static partial Regex Yes();

    [GeneratedRegex("^(?:no?|nein|non|f|false|falsch|faux|falso|0|[✗✘☐])$", RegexOptions.IgnoreCase)]
    private static partial Regex No();
}
