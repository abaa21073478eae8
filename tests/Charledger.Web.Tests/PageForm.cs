using System.Net;
using System.Text.RegularExpressions;

namespace Charledger.Web.Tests;

/// <summary>A form as its page gives it, to be filled in and sent as a browser without script would.</summary>
internal sealed partial class PageForm(User user, string action)
{
    private readonly Dictionary<string, string?> fields = [];

    /// <summary>Those of boxes that are not ticked too.</summary>
    public IEnumerable<string> Names => fields.Keys;

    public static async Task<PageForm> OnAsync(User user, string page, string? action = null)
    {
        var form = new PageForm(user, action ?? page);
        var html = (await user.GetAsync(page)).Expect(200).Text.Split($"action=\"{action ?? page}\"")[1];
        foreach (Match control in Control().Matches(html.Split("</form>")[0]))
        {
            if (Attribute(control.Groups["tag"].Value, "name") is { } name and not ['_', ..])
                form.fields[name] = ValueOf(control.Groups["tag"].Value, control.Groups["content"].Value);
        }

        return form;
    }

    /// <param name="changes">Each must name a field that the form has. Null clears a box.</param>
    public Task<Answer> SendAsync(params (string Name, string? Value)[] changes)
    {
        var sent = new Dictionary<string, string?>(fields);
        foreach (var (name, value) in changes)
        {
            Assert.Contains(name, Names);
            sent[name] = value;
        }

        return user.SubmitAsync(
            action,
            [.. from field in sent where field.Value is not null select (field.Key, field.Value)]
        );
    }

    /// <summary>Sends it, and agrees to the question if there is one.</summary>
    public async Task SaveAsync(params (string Name, string? Value)[] changes)
    {
        var answer = await SendAsync(changes);
        (answer.Status == 200 ? await user.ConfirmAsync(answer) : answer).Expect(302);
    }

    /// <summary>The text of the page that refuses it.</summary>
    public async Task<string> RefusalAsync(params (string Name, string? Value)[] changes) =>
        WebUtility.HtmlDecode((await SendAsync(changes)).Expect(400).Text);

    private static string? ValueOf(string tag, string content)
    {
        if (tag.StartsWith("<textarea", StringComparison.Ordinal))
            return WebUtility.HtmlDecode(content);
        if (tag.StartsWith("<select", StringComparison.Ordinal))
        {
            var options = content.Split("<option")[1..];
            return Attribute(options.FirstOrDefault(option => option.Contains("\" selected")) ?? options[0], "value")
                ?? "";
        }

        var isClear = Attribute(tag, "type") == "checkbox" && !tag.Contains(" checked");
        return isClear ? null : Attribute(tag, "value") ?? "";
    }

    private static string? Attribute(string tag, string name) =>
        tag.Split($" {name}=\"") is [_, var rest, ..] ? WebUtility.HtmlDecode(rest.Split('"')[0]) : null;

    [GeneratedRegex(
        "(?<tag><input[^>]*>)|(?<tag><(select|textarea)[^>]*>)(?<content>.*?)</(select|textarea)>",
        RegexOptions.Singleline
    )]
    private static partial Regex Control();
}
