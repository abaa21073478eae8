namespace Charledger.Intake.Tables;

/// <summary>The apostrophe that keeps a spreadsheet from running text as a formula (OWASP, "CSV Injection").</summary>
internal static class FormulaGuard
{
    /// <summary>Text that already looks guarded gets another apostrophe, so that it too reads back as it was.</summary>
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    /// <summary>Also unwraps <c>="007"</c>, by which exports keep an id's zeros.</summary>
    public static string Remove(string text) =>
        text switch
        {
            ['\'', ..] when LooksLikeFormula(text) => text[1..],
            ['=', '"', .., '"'] when text.AsSpan().Count('"') == 2 => text[2..^1],
            _ => text,
        };

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
