namespace Charledger.Web.Layout;

/// <summary>Forms and their controls, each with its label.</summary>
internal static class Fields
{
    public static Html Form(Visit visit, string action, Html content) =>
        $"""<form method="post" action="{action}">{Token(visit)}{content}</form>""";

    public static Html Token(Visit visit)
    {
        var token = visit.Antiforgery;
        return Hidden(token.FormFieldName, token.RequestToken);
    }

    public static Html Hidden(string name, object? value) => $"""<input type="hidden" name="{name}" value="{value}">""";

    public static Html Text(
        string label,
        string name,
        string? value = null,
        bool required = true,
        string? hint = null
    ) => Labelled(label, hint, $"""<input name="{name}" value="{value}" autocomplete="off"{Required(required)}>""");

    public static Html Date(string label, string name, DateOnly? value, bool required = true, string? hint = null) =>
        Labelled(label, hint, $"""<input type="date" name="{name}" value="{value}"{Required(required)}>""");

    public static Html Number(string label, string name, double? value, bool required = true, string? hint = null) =>
        Labelled(
            label,
            hint,
            $"""<input type="number" step="any" min="0" name="{name}" value="{value}"{Required(required)}>"""
        );

    /// <summary>An option with an empty value stands for "not given".</summary>
    public static Html Choice(
        string label,
        string name,
        string? chosen,
        IEnumerable<(string Value, string Text)> options,
        string? hint = null
    ) =>
        Labelled(
            label,
            hint,
            $"""
            <select name="{name}">{Html.Each(options, option =>
                $"<option value=\"{option.Value}\"{Html.If(option.Value == chosen, $" selected")}>{option.Text}</option>"
            )}</select>
            """
        );

    public static Html Check(
        string label,
        string name,
        bool isChecked = false,
        bool required = false,
        string value = "true"
    ) =>
        $"""<label class="check"><input type="checkbox" name="{name}" value="{value}"{Html.If(isChecked, $" checked")}{Required(required)}><span>{label}</span></label>""";

    public static Html Reason() =>
        Labelled(
            "Reason",
            "It is kept with your name, and the verifier reads it.",
            $"""<textarea name="reason" rows="2" required></textarea>"""
        );

    /// <summary>A form that stays folded until it is wanted.</summary>
    public static Html Folded(string summary, Html form, bool open = false) =>
        $"""<details class="fold"{Html.If(open, $" open")}><summary>{summary}</summary>{form}</details>""";

    private static Html Labelled(string label, string? hint, Html control) =>
        $"""<label class="field"><span>{label}</span>{control}{Html.If(hint is not null, $"<small>{hint}</small>")}</label>""";

    private static Html Required(bool required) => Html.If(required, $" required");
}
