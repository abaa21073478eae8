using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Charledger.Web.Tests.Browser;

/// <summary>What every page must keep to. With <c>CHARLEDGER_SCREENSHOTS</c> set to a folder, each is also saved there at both widths.</summary>
internal static class PageCheck
{
    public static ViewportSize Desktop { get; } = new() { Width = 1280, Height = 860 };

    private static ViewportSize Phone { get; } = new() { Width = 375, Height = 740 };

    /// <returns>What axe finds, and whether the page is wider than a phone.</returns>
    public static async Task<IReadOnlyList<string>> FaultsAsync(this IPage page, string name)
    {
        await SaveAsync(page, $"{name}-desktop");
        await page.SetViewportSizeAsync(Phone.Width, Phone.Height);
        await SaveAsync(page, $"{name}-phone");
        var excess = await page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth");
        await page.SetViewportSizeAsync(Desktop.Width, Desktop.Height);

        // Axe passes over what is folded away.
        await page.EvaluateAsync(
            "document.querySelectorAll('details:not([open])').forEach(fold => { fold.open = true; fold.dataset.unfolded = ''; })"
        );
        var violations = (await page.RunAxe()).Violations;
        await page.EvaluateAsync("document.querySelectorAll('[data-unfolded]').forEach(fold => fold.open = false)");
        return
        [
            .. violations.Select(fault => $"{name}: {fault.Id} ({fault.Impact}) at {fault.Nodes[0].Html}"),
            .. excess > 0 ? [$"{name}: {excess} pixels wider than a phone"] : Array.Empty<string>(),
        ];
    }

    private static async Task SaveAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("CHARLEDGER_SCREENSHOTS") is { Length: > 0 } folder)
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
    }
}
