using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Charledger.Core.Statements;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests.WaysBack;

/// <summary>A project on the shared site, with a user of each role signed in.</summary>
internal sealed partial class Visit(RegistryDesk desk, Dictionary<Role, User> users) : IDisposable
{
    public const string Deliveries = "records/deliveries.csv";
    public const string DeliveryHeader = "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c\n";
    public const string ResultHeader = "sample_id,moisture_pct,c_org_pct,h_corg\n";

    public RegistryDesk Desk => desk;

    public User this[Role role] => users[role];

    public static async Task<Visit> ToAsync(ProjectFiles files)
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(files);
        Dictionary<Role, User> users = [];
        foreach (var role in Enum.GetValues<Role>())
            users[role] = await site.SignInAsync(desk.Project, role);
        return new(desk, users);
    }

    public static string TextOf(Answer page) =>
        Spaces().Replace(WebUtility.HtmlDecode(Tags().Replace(page.Text, "")), " ");

    public string Page(string address) => $"/projects/{desk.Project}/{address}";

    /// <summary>What a page says, without its markup.</summary>
    public async Task<string> ReadAsync(Role role, string address) =>
        TextOf((await users[role].GetAsync(Page(address))).Expect(200));

    public Task<JsonNode> JsonAsync(Role role, string address) => users[role].JsonAsync($"/api{Page(address)}");

    public Task<Answer> PostAsync(Role role, string address, object body) =>
        users[role].PostAsync($"/api{Page(address)}", body);

    /// <summary>A receipt's findings, each as its code and its row or sample.</summary>
    public async Task<IEnumerable<string>> FindingsAsync(Role role, string path) =>
        (await JsonAsync(role, $"receipts/{path}"))["findings"]!["items"]!
            .AsArray()
            .Select(finding => $"{finding!["code"]} {finding["sampleId"] ?? finding["row"]}");

    /// <summary>The credits of a period once all has been joined, or null while it is blocked.</summary>
    public async Task<long?> CreditsAsync(string period) =>
        (await desk.SettleAsync()).FindPeriod(period) is { Status: StatementStatus.Ready } ready
            ? ready.Totals.Credits
            : null;

    public void Dispose()
    {
        foreach (var user in users.Values)
            user.Dispose();
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
