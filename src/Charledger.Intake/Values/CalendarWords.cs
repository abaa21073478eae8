namespace Charledger.Intake.Values;

/// <summary>
/// The words in a date, in English, German, French and Spanish. They are listed so that no machine's culture data
/// decides.
/// </summary>
internal static class CalendarWords
{
    private static readonly string[] Months =
    [
        "january januar jänner janvier enero",
        "february februar février fevrier febrero",
        "march märz maerz marz mrz mär mars marzo",
        "april avril abril",
        "may mai mayo",
        "june juni juin junio",
        "july juli juillet julio",
        "august août aout agosto",
        "september septembre septiembre setiembre",
        "october oktober octobre octubre",
        "november novembre noviembre",
        "december dezember décembre decembre diciembre",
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
                or "º";

    private static bool Begins(string name, string word) => name.StartsWith(word, StringComparison.OrdinalIgnoreCase);
}
