using System.Text;
using System.Text.RegularExpressions;
using Charledger.Intake.Pdf.Painting;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf;

/// <summary>
/// Finds forms that draw one another in a loop, and colour spaces, fonts or functions that are defined by one another.
/// PdfPig would overflow the stack on them, which ends the process.
/// </summary>
internal sealed partial class ResourceLoops(PdfDocument document, CancellationToken cancellation)
{
    private const int DeepestNesting = 64;

    private readonly PdfObjects objects = new(document.Structure.TokenScanner);
    private readonly Dictionary<IndirectReference, StreamToken> forms = [];

    /// <summary>
    /// Each name under which anything is offered for drawing, for forms that lean on the resources of what draws them.
    /// </summary>
    private readonly HashSet<(string Name, IndirectReference Target)> offered = [];
    private readonly HashSet<IndirectReference> visited = [];
    private readonly Dictionary<IndirectReference, int> depths = [];
    private readonly Stack<DictionaryToken> owners = [];

    public bool AreThere()
    {
        Visit(document.Structure.Catalog.CatalogDictionary.Data.GetValueOrDefault("Pages"));
        while (owners.TryPop(out var owner))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var kid in objects.Entry<ArrayToken>(owner, "Kids")?.Data ?? [])
                Visit(kid);
            foreach (var appearance in AppearancesOn(owner))
                Visit(appearance);
            if (objects.Entry<DictionaryToken>(owner, "Resources") is not { } resources)
                continue;
            foreach (var (name, target) in OfferedBy(owner))
            {
                offered.Add((name, target));
                Visit(new IndirectReferenceToken(target));
            }

            if (
                resources.Data.Any(kind =>
                    kind.Key is not ("XObject" or "Properties") && DepthOf(kind.Value, 0) > DeepestNesting
                )
            )
            {
                return true;
            }
        }

        return FormsNestTooDeep();
    }

    private void Visit(IToken? token)
    {
        if (token is IndirectReferenceToken reference && !visited.Add(reference.Data))
            return;
        var target = objects.Resolved(token);
        if (
            target is StreamToken stream
            && token is IndirectReferenceToken form
            && objects.Entry<NameToken>(stream.StreamDictionary, "Subtype")?.Data == "Form"
        )
        {
            forms[form.Data] = stream;
        }

        if (((target as StreamToken)?.StreamDictionary ?? target) is DictionaryToken owner)
            owners.Push(owner);
    }

    /// <summary>
    /// How many objects deep a definition goes. One that comes back to itself goes deeper than any limit.
    /// </summary>
    private int DepthOf(IToken? token, int above)
    {
        if (token is not IndirectReferenceToken { Data: var reference })
            return PartsOf(token).Select(part => DepthOf(part, above)).DefaultIfEmpty().Max();
        if (depths.TryGetValue(reference, out var known))
            return known;
        depths[reference] = DeepestNesting + 1;
        return above > DeepestNesting ? above : depths[reference] = 1 + DepthOf(objects.At(reference), above + 1);
    }

    /// <summary>
    /// Only what PdfPig follows by recursion. Other entries may rightly point back, as a Type 3 font's resources do.
    /// </summary>
    private static IEnumerable<IToken> PartsOf(IToken? token) =>
        ((token as StreamToken)?.StreamDictionary ?? token) switch
        {
            ArrayToken array => array.Data,
            DictionaryToken dictionary => dictionary
                .Data.Where(entry =>
                    entry.Key
                        is not ("Resources" or "Parent" or "G" or "FontDescriptor" or "Widths" or "W" or "CharProcs")
                )
                .Select(entry => entry.Value),
            _ => [],
        };

    private bool FormsNestTooDeep()
    {
        var anywhere = offered.ToLookup(entry => entry.Name, entry => entry.Target);
        var draws = new HashSet<(IndirectReference Form, IndirectReference Target)>();
        foreach (var (form, stream) in forms)
        {
            var own = OfferedBy(stream.StreamDictionary).ToLookup(entry => entry.Name, entry => entry.Target);

            // PdfPig itself stops a form that draws itself by the one name that its own resources give it.
            var harmless = own.Where(name => name.Contains(form)).ToList() is [var only] ? only.Key : null;
            var targets = NamesDrawnBy(stream)
                .Where(name => name != harmless)
                .SelectMany(name => own.Contains(name) ? own[name] : anywhere[name]);
            draws.UnionWith(targets.Select(target => (form, target)));
        }

        // Each round takes away the forms that draw nothing further.
        for (var round = 0; round < DeepestNesting && draws.Count > 0; round++)
        {
            var drawing = draws.Select(edge => edge.Form).ToHashSet();
            draws.RemoveWhere(edge => !drawing.Contains(edge.Target));
        }

        return draws.Count > 0;
    }

    private IEnumerable<string> NamesDrawnBy(StreamToken form)
    {
        var drawing = form.Decode(document.Structure.FilterProvider, document.Structure.TokenScanner);
        return Drawn()
            .Matches(Encoding.Latin1.GetString(drawing.Span))
            .Select(drawn => Uri.UnescapeDataString(drawn.Groups[1].Value.Replace('#', '%')))
            .Distinct();
    }

    private IEnumerable<(string Name, IndirectReference Target)> OfferedBy(DictionaryToken owner) =>
        from entry in objects
            .Entry<DictionaryToken>(objects.Entry<DictionaryToken>(owner, "Resources"), "XObject")
            ?.Data
            ?? new Dictionary<string, IToken>()
        where entry.Value is IndirectReferenceToken
        select (entry.Key, ((IndirectReferenceToken)entry.Value).Data);

    /// <summary>An annotation has one appearance, or one for each of its states.</summary>
    private IEnumerable<IToken?> AppearancesOn(DictionaryToken page) =>
        from annotation in objects.Items(page, "Annots")
        where annotation is not IndirectReferenceToken reference || visited.Add(reference.Data)
        let appearances = objects.Entry<DictionaryToken>(objects.Resolved(annotation) as DictionaryToken, "AP")
        from appearance in objects.Entry<DictionaryToken>(appearances, "N")?.Data.Values
            ?? objects.Items(appearances, "N")
        select appearance;

    [GeneratedRegex(@"/([^\s/<>\[\]()%]{1,127})(?:\s|%[^\r\n]*[\r\n])+Do\b")]
    private static partial Regex Drawn();
}
