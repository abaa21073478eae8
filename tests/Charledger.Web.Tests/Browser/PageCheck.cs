using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Charledger.Web.Tests.Browser;

/// <summary>What every page must keep to. With <c>CHARLEDGER_SCREENSHOTS</c> set to a folder, each is also saved there at both widths.</summary>
internal static class PageCheck
{
    private const string PhoneFaults = """
        () => {
          const all = (selector) => [...document.querySelectorAll(selector)];
          const hidden = all("td").filter((cell) => cell.textContent && cell.closest("table").checkVisibility() && !cell.checkVisibility());
          const spilling = all("td").filter((cell) => cell.scrollWidth > cell.clientWidth + 1);
          const rowsOfTabs = new Set(all(".tabs a").map((tab) => tab.offsetTop)).size;
          return [
            ...new Set(hidden.map((cell) => `the column ${cell.dataset.header} is hidden`)),
            ...spilling.slice(0, 1).map((cell) => `"${cell.textContent}" spills out of its cell`),
            ...(rowsOfTabs > 1 ? [`the tabs take ${rowsOfTabs} rows`] : []),
          ];
        }
        """;

    // Only the violations leave the page. Carrying every check that passed out of it would take longer than the checks.
    private const string Violations = """
        async () => (await axe.run({ resultTypes: ["violations"] })).violations
          .map((fault) => `${fault.id} (${fault.impact}) at ${fault.nodes[0].html}`)
        """;

    private static readonly string AxeScript = new BundledAxeScriptProvider().GetScript();

    public static ViewportSize Desktop { get; } = new() { Width = 1280, Height = 860 };

    private static ViewportSize Phone { get; } = new() { Width = 375, Height = 740 };

    /// <returns>What axe finds, and what does not fit a phone or is hidden on one.</returns>
    public static async Task<IReadOnlyList<string>> FaultsAsync(this IPage page, string name)
    {
        await SaveAsync(page, $"{name}-desktop");
        await page.SetViewportSizeAsync(Phone.Width, Phone.Height);
        await SaveAsync(page, $"{name}-phone");
        var excess = await page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth");
        var onPhone = await page.EvaluateAsync<string[]>(PhoneFaults);
        await page.SetViewportSizeAsync(Desktop.Width, Desktop.Height);

        // Axe passes over what is folded away.
        await page.EvaluateAsync(
            "document.querySelectorAll('details:not([open])').forEach(fold => { fold.open = true; fold.dataset.unfolded = ''; })"
        );
        await page.EvaluateAsync(AxeScript);
        var violations = await page.EvaluateAsync<string[]>(Violations);
        await page.EvaluateAsync("document.querySelectorAll('[data-unfolded]').forEach(fold => fold.open = false)");
        return
        [
            .. violations.Select(fault => $"{name}: {fault}"),
            .. onPhone.Select(fault => $"{name}: on a phone, {fault}"),
            .. excess > 0 ? [$"{name}: {excess} pixels wider than a phone"] : Array.Empty<string>(),
        ];
    }

    private static async Task SaveAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("CHARLEDGER_SCREENSHOTS") is { Length: > 0 } folder)
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
    }
}
