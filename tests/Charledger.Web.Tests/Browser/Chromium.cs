using System.Diagnostics;
using System.Text.Json.Nodes;
using Charledger.Testing.Hosts;
using Microsoft.Playwright;

namespace Charledger.Web.Tests.Browser;

/// <summary>A real browser: the one that <c>CHARLEDGER_BROWSER</c> names, else one on the PATH, else one that is installed now.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
    private static readonly Lazy<string?> Executable = new(FindOrInstall);

    private readonly List<string> complaints = [];

    /// <summary>Script errors, and whatever the content security policy has stopped.</summary>
    public IReadOnlyList<string> Complaints => complaints;

    public static async Task<Chromium> StartAsync()
    {
        Assertions.SetDefaultExpectTimeout((float)Eventually.Limit.TotalMilliseconds);
        var playwright = await Playwright.CreateAsync();
        return new(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable.Value }));
    }

    /// <summary>A window of its own, whose user the provider knows as this person.</summary>
    public async Task<IPage> OpenAsync(Site site, JsonObject person)
    {
        var page = await OpenAsync(site.Address);
        var session = site.Provider.Session(person);
        await page.Context.AddCookiesAsync([
            new()
            {
                Name = session.Name,
                Value = session.Value,
                Domain = session.Domain,
                Path = session.Path,
            },
        ]);
        return page;
    }

    public async Task<IPage> OpenAsync(Uri address)
    {
        var page = await (
            await browser.NewContextAsync(new() { BaseURL = address.ToString(), ViewportSize = PageCheck.Desktop })
        ).NewPageAsync();
        page.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds);
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) =>
            complaints.AddRange(
                message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []
            );
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    /// <returns>Null for Playwright's own.</returns>
    private static string? FindOrInstall()
    {
        if (Environment.GetEnvironmentVariable("CHARLEDGER_BROWSER") is { Length: > 0 } named)
            return named;
        if ((OnPath(Programs) ?? FromDebian()) is { } found)
            return found;
        return Microsoft.Playwright.Program.Main(["install", "chromium", "--only-shell"]) == 0
            ? null
            : throw new InvalidOperationException(
                "Chromium is not on the PATH, and could not be installed. Install it, or name a Chrome in CHARLEDGER_BROWSER."
            );
    }

    /// <summary>A container that runs as root often lacks the libraries that Playwright's download needs, or cannot reach it.</summary>
    private static string? FromDebian()
    {
        if (!Environment.IsPrivilegedProcess || OnPath("apt-get") is null)
            return null;

        using var apt = Process.Start(
            "sh",
            [
                "-c",
                "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-liberation >/dev/null",
            ]
        );
        apt.WaitForExit();
        return OnPath(Programs);
    }

    private static string? OnPath(params string[] programs)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        );
        return programs
            .SelectMany(_ => folders, (program, folder) => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
    }
}
