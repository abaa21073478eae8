using System.Text;

namespace Charledger.Intake.Records.Columns;

/// <summary>Compares headers, units and words as people do: without case, accents, spaces or punctuation.</summary>
internal static class Spelling
{
    private const string Marked = "àáâäçèéêëìíîïñòóôöùúûü²³₂₄℃℉";
    private const string Plain = "aaaaceeeeiiiinoooouuuu2324cf";

    /// <summary>"Bulk density (t/m³)" and "bulk_density_t_per_m3" both become "bulkdensitytm3".</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var c in text.ToLowerInvariant().Replace('_', ' ').Replace(" per ", " ", StringComparison.Ordinal))
        {
            if (Marked.IndexOf(c, StringComparison.Ordinal) is >= 0 and var index)
                key.Append(Plain[index]);
            else if (c == '%')
                key.Append("pct");
            else if (c == 'ß')
                key.Append("ss");
            else if (c != 'º' && (char.IsLetterOrDigit(c) || c is '$' or '€' or '£'))
                key.Append(c);
        }

        return key.ToString();
    }

    /// <summary>The keys of a list of spellings that commas part.</summary>
    public static string[] Keys(string list) => [.. list.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Key)];

    /// <summary>Whether one key is a slip of the fingers away from another. In a short word only swaps count: "cost" is no slip for "lost".</summary>
    public static bool IsSlip(string typed, string meant) => meant.Length switch
    {
        < 3 => false,
        < 6 => Distance(typed, meant) == 1 && typed.ToHashSet().SetEquals(meant) && typed[0] == meant[0] && typed is not ("lots" or "alt"),
        < 12 => Distance(typed, meant) == 1,
        _ => Distance(typed, meant) is 1 or 2,
    };

    /// <summary>How many letters must be added, dropped, changed or swapped (the optimal string alignment distance).</summary>
    private static int Distance(string a, string b)
    {
        if (Math.Abs(a.Length - b.Length) > 2)
            return int.MaxValue;

        var steps = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                steps[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(steps[i - 1, j], steps[i, j - 1]) + 1, steps[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    steps[i, j] = Math.Min(steps[i, j], steps[i - 2, j - 2] + 1);
            }
        }

        return steps[a.Length, b.Length];
    }
}
