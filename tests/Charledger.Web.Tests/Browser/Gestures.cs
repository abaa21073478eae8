using Microsoft.Playwright;

namespace Charledger.Web.Tests.Browser;

/// <summary>What people do on a page.</summary>
internal static class Gestures
{
    public static ILocator Link(IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static Task DropAsync(IPage page, params (string Name, byte[] Bytes)[] files) =>
        page.Locator("input[type=file]")
            .SetInputFilesAsync(
                files.Select(file => new FilePayload
                {
                    Name = file.Name,
                    MimeType = "application/octet-stream",
                    Buffer = file.Bytes,
                })
            );

    /// <summary>Fills in the form that has this button, and sends it by keyboard.</summary>
    public static async Task SubmitAsync(IPage page, string button, params (string Name, string Value)[] fields)
    {
        // WaitForLoadStateAsync can miss the event that it waits for (microsoft/playwright-dotnet#3364).
        await page.WaitForFunctionAsync("() => document.readyState === 'complete'");
        var send = page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true });
        foreach (var (name, value) in fields)
            await page.Locator("form", new() { Has = send }).Locator($"[name='{name}']").FillAsync(value);
        await send.PressAsync("Enter");
    }
}
