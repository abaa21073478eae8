namespace Charledger.Intake.Values;

/// <summary>
/// The words in a date, in English, German, French, Spanish, Italian and Portuguese. They are listed so that no
/// machine's culture data decides.
/// </summary>
internal static class CalendarWords
{
    private static readonly string[] Months =
    [
        "january januar jänner janvier enero gennaio janeiro",
        "february februar février fevrier febrero febbraio fevereiro",
        "march märz maerz marz mrz mär mars marzo março marco",
        "april avril abril aprile",
        "may mai mayo maggio maio",
        "june juni juin junio giugno junho",
        "july juli juillet julio luglio julho",
        "august août aout agosto",
        "september septembre septiembre setiembre settembre setembro",
        "october oktober octobre octubre ottobre outubro",
        "november novembre noviembre novembro",
        "december dezember décembre decembre diciembre dicembre dezembro",
    ];

    private static readonly string[] Weekdays =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
        "montag",
        "dienstag",
        "mittwoch",
        "donnerstag",
        "freitag",
        "samstag",
        "sonntag",
        "lundi",
        "mardi",
        "mercredi",
        "jeudi",
        "vendredi",
        "samedi",
        "dimanche",
        "lunes",
        "martes",
        "miércoles",
        "jueves",
        "viernes",
        "sábado",
        "domingo",
        "lunedì",
        "martedì",
        "mercoledì",
        "giovedì",
        "venerdì",
        "sabato",
        "domenica",
    ];

    /// <summary>The month whose name begins so, if only one does: "jui" is none.</summary>
    public static int? Month(string word) =>
        word.Length >= 3
        && Enumerable.Range(1, 12).Where(month => Months[month - 1].Split(' ').Any(name => Begins(name, word))).ToList()
            is [var only]
            ? only
            : null;

    public static bool IsWeekday(string word) => word.Length >= 2 && Weekdays.Any(name => Begins(name, word));

    public static bool IsFiller(string word) =>
        word.ToLowerInvariant()
            is "st"
                or "nd"
                or "rd"
                or "th"
                or "of"
                or "the"
                or "den"
                or "le"
                or "er"
                or "de"
                or "del"
                or "il"
                or "º";

    private static bool Begins(string name, string word) => name.StartsWith(word, StringComparison.OrdinalIgnoreCase);
}
