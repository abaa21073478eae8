using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Headers;

/// <summary>How a column that is not read can say that a row does not count.</summary>
internal enum UnreadRole
{
    /// <summary>Only by a bare word such as VOID.</summary>
    Other,

    /// <summary>Not at all: it is about something else, such as a payment.</summary>
    Unrelated,

    /// <summary>By anything but a word that is known to count.</summary>
    Status,

    /// <summary>By a no: Approved, Delivered.</summary>
    Approval,

    /// <summary>By anything but a no: Void, Deleted on, Reason for cancelling.</summary>
    Cancellation,

    /// <summary>By a yes, since such a header may also stand over names or dates: Test, Planned.</summary>
    Flag,
    Product,
    Remark,

    /// <summary>By an "in" where others are "out": the lorry brought something.</summary>
    Direction,

    /// <summary>By a negative sum, as a credit note has.</summary>
    Money,

    /// <summary>Not of itself: it names an earlier row that this one replaces.</summary>
    Replacement,
}

/// <summary>Tells a column's role from its header.</summary>
internal static partial class UnreadRoles
{
    private static readonly HashSet<string> Filler = Spelling.WordSet(
        "is was has been this biochar ist est es flag yn y n yes no ja nein oui non si true false qa qc row "
            + "record entry load ticket delivery transaction "
            + "submission weighing batch sample supervisor manager credit credits crediting"
    );

    private static readonly HashSet<string> Approvals = Spelling.WordSet(
        "approved approval approve accepted valid validated confirmed verified delivered shipped completed "
            + "complete received applied include included counts counted creditable eligible active ok passed "
            + "genehmigt freigegeben freigabe gültig bestätigt geliefert abgeschlossen approuvé approuvée "
            + "validé validée accepté livré livrée "
            + "aprobado aprobada válido validado aceptado confirmado entregado entregada"
    );

    private static readonly HashSet<string> Cancellations = Spelling.WordSet(
        "void voided cancel cancelled canceled cancellation deleted delete removed rejected reject rejection "
            + "refused reversed returned exclude excluded "
            + "ignore invalid superseded storno storniert stornogrund stornodatum stornokennzeichen gelöscht "
            + "ungültig abgelehnt annulé annulée annulation supprimé rejeté refusé "
            + "anulado anulada anulación cancelado cancelada eliminado rechazado"
    );

    private static readonly HashSet<string> Particulars = Spelling.WordSet(
        "date time reason user qty quantity kg t grund datum am motif motivo fecha"
    );
    private static readonly HashSet<string> Flags = Spelling.WordSet(
        "planned draft dummy training practice geplant entwurf prévu previsto"
    );
    private static readonly HashSet<string> TestFlags = Spelling.WordSet(
        "test duplicate duplikat doublon duplicado essai prueba"
    );

    private static readonly HashSet<string> Goods = Spelling.WordSet(
        "product products material commodity goods item article cargo produkt artikel ware sorte "
            + "artikelbezeichnung materialbezeichnung produit matière marchandise producto mercancía artículo"
    );

    private static readonly HashSet<string> OfGoods = Spelling.WordSet(
        "name description desc type bezeichnung nom désignation nombre tipo descripción"
    );

    /// <param name="isOfTests">
    /// Whether the table is one of samples or tests, in which "test" and "duplicate" are everyday words.
    /// </param>
    public static UnreadRole Of(string header, bool isOfTests)
    {
        // Survey tools put the group's name before a question's, and programs run words together: grp_qa/isApproved.
        var name = Hump().Replace(Group().Replace(header, ""), " ");
        var plain = Spelling.Plainly(name);
        var words = Spelling.Words(name).Where(word => !Filler.Contains(word)).ToList();
        return words switch
        {
            _ when header.Length == 0 => UnreadRole.Remark,
            [var word] when Approvals.Contains(word) => UnreadRole.Approval,
            [var word, ..] when Approvals.Contains(word) && ByWhom().IsMatch(plain) => UnreadRole.Approval,
            ["replaces" or "supersedes" or "corrects" or "ersetzt" or "remplace" or "reemplaza" or "sustituye", ..]
                when !words.Contains("durch") => UnreadRole.Replacement,
            ["direction" or "richtung" or "sens" or "sentido" or "movement" or "flow"] or ["in", "out"] =>
                UnreadRole.Direction,
            ["count"] when plain.Contains("credit", StringComparison.Ordinal) => UnreadRole.Approval,
            ["not" or "nicht", var word] when Approvals.Contains(word) => UnreadRole.Cancellation,
            _ when IsOneOf(words, Cancellations, Particulars) => UnreadRole.Cancellation,
            [var word] when Flags.Contains(word) || (!isOfTests && TestFlags.Contains(word)) => UnreadRole.Flag,
            _ when IsOneOf(words, Goods, OfGoods) => UnreadRole.Product,
            _ when Remark().IsMatch(plain) => UnreadRole.Remark,
            _ when Money().IsMatch(plain) => UnreadRole.Money,
            _ when OtherSubject().IsMatch(plain) => UnreadRole.Unrelated,
            _ when Status().IsMatch(plain) => UnreadRole.Status,
            _ when Kind().IsMatch(plain) => UnreadRole.Remark,
            _ => UnreadRole.Other,
        };
    }

    /// <summary>Whether a remark's header may as well stand over the goods, as on an invoice.</summary>
    public static bool MayBeGoods(string header) =>
        Spelling.Key(header) is "description" or "bezeichnung" or "designation" or "descripcion";

    /// <summary>Whether a header may as well mean a region, as "State" and "Estado" do.</summary>
    public static bool MayBeRegion(string header) => Spelling.Key(header) is "state" or "estado" or "etat";

    private static bool IsOneOf(List<string> words, HashSet<string> main, HashSet<string> added) =>
        words.Exists(main.Contains) && words.TrueForAll(word => main.Contains(word) || added.Contains(word));

    [GeneratedRegex(@"^\S{2,}/(?=\w{3,}$)|^(grp|group)\w*[-:.]")]
    private static partial Regex Group();

    [GeneratedRegex(@"[ _]by[ _]\w")]
    private static partial Regex ByWhom();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Hump();

    [GeneratedRegex(
        @"\b(remarks?|notes?|comments?|memo|description|details|reason|tags|info|text"
            + "|notiz(en)?|hinweise?|vermerk|remarques?|commentaires?|observations?"
            + @"|observacion(es)?|comentarios?|notas?)\b"
            + "|[bn]e?merkung|kommentar",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Remark();

    [GeneratedRegex(
        @"\b(pay\w*|invoice|billing|tax|marital|employment|tenure|sync|e?mail|sms|print|gps|weather|road|crop"
            + @"|zahlung\w*|rechnung\w*|paiement|factur\w+|pago|civil)\b"
            // The status of someone or something else.
            + @"|\b(customer|farmer|member\w*|land|soil|field|organic|vehicle|truck|driver|insurance|certification)"
            + " (status|state)"
            // When, or by whom, a status was set.
            + @"|\b(status|statut) (date|time|by|changed|updated)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex OtherSubject();

    [GeneratedRegex(
        @"status\b|\b(statut|estatus)\b"
            + @"|^\W*((review|ticket|record|order|delivery|load|workflow|approval) )?state$"
            + @"|^(etat|estado)\b"
            + @"|^\W*(validation|disposition|review)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Status();

    [GeneratedRegex(
        @"\b(qc|qa|quality|type|kind|action|event|mode|flags?|result|outcome"
            + "|typ|art|vorgang|belegart|buchungsart|tipo)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Kind();

    [GeneratedRegex(
        // Not a sum that may be negative in an ordinary sale.
        "^(?!.*(discount|balance|margin|profit|rabatt|saldo|remise|status)).*"
            + @"([€$£]|\b(eur|usd|gbp|chf|price|revenue|sales|betrag|preis|umsatz|montant|prix|importe|precio)\b"
            + @"|\b(invoice|line) (total|amount|value))",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Money();
}
