using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Charledger.Reports.Markup;

/// <summary>Turns a component into HTML, which is the same on every machine and in every culture.</summary>
internal static partial class Rendering
{
    public static string ToHtml<TComponent>(params (string Name, object? Value)[] parameters)
        where TComponent : IComponent
    {
        var values = ParameterView.FromDictionary(parameters.ToDictionary());
        using var renderer = new HtmlRenderer(new EncoderOnly(), NullLoggerFactory.Instance);

        // No component waits for anything, so the task has ended by the time that it is returned.
        var rendered = renderer.Dispatcher.InvokeAsync(async () =>
        {
            // A culture that is set in an async method ends with that method.
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return (await renderer.RenderComponentAsync<TComponent>(values)).ToHtmlString();
        });
        return BlockEnd().Replace(Unwrapped(rendered.GetAwaiter().GetResult()), "$1\n");
    }

    /// <summary>
    /// Makes a space of each line break and its indentation, so that a page does not depend on how its source is
    /// wrapped or was checked out. A line break in a user's text is encoded by then, and stays.
    /// </summary>
    public static string Unwrapped(string markup) => LineBreak().Replace(markup, " ");

    [GeneratedRegex(@"[\r\n][\r\n ]*")]
    private static partial Regex LineBreak();

    [GeneratedRegex("(</(?:head|section|h[1-4]|p|li|tr|g|html)>) *")]
    private static partial Regex BlockEnd();

    private sealed class EncoderOnly : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(HtmlEncoder) ? ReadableEncoder.Instance : null;
    }
}
