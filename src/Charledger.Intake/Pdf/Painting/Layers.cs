using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>Which of a file's layers are switched off when it is opened (ISO 32000-1, 8.11).</summary>
internal sealed class Layers
{
    private const int DeepestExpression = 8;

    private readonly PdfObjects objects;

    /// <summary>
    /// PdfPig hands over a layer's dictionary without its reference, so layers are told apart by what they hold.
    /// </summary>
    private readonly HashSet<string> off;

    public Layers(PdfObjects objects, DictionaryToken catalog)
    {
        this.objects = objects;
        var properties = objects.Entry<DictionaryToken>(catalog, "OCProperties");
        var opening = objects.Entry<DictionaryToken>(properties, "D");
        off = [.. Listed(opening, "OFF")];
        if (objects.Name(opening, "BaseState") == "OFF")
            off.UnionWith(Listed(properties, "OCGs").Except(Listed(opening, "ON")));
    }

    /// <param name="layer">A layer, or a dictionary that makes something depend on several.</param>
    public bool Hide(DictionaryToken? layer)
    {
        if (objects.Name(layer, "Type") != "OCMD")
            return layer is not null && !IsOn(layer, 0);
        if (objects.Entry<ArrayToken>(layer, "VE") is { } expression)
            return !IsOn(expression, 0);
        var states = objects.Items(layer, "OCGs").Select(each => IsOn(each, 0)).ToList();
        return states.Count > 0
            && objects.Name(layer, "P") switch
            {
                "AllOn" => states.Contains(false),
                "AnyOff" => !states.Contains(false),
                "AllOff" => states.Contains(true),
                _ => !states.Contains(true),
            };
    }

    private IEnumerable<string> Listed(DictionaryToken? dictionary, string key) =>
        objects
            .Items(dictionary, key)
            .Select(objects.Resolved)
            .OfType<DictionaryToken>()
            .Select(layer => layer.ToString());

    private bool IsOn(IToken token, int depth)
    {
        switch (objects.Resolved(token))
        {
            case DictionaryToken layer:
                var onScreen = objects.Entry<DictionaryToken>(objects.Entry<DictionaryToken>(layer, "Usage"), "View");
                return !off.Contains(layer.ToString()) && objects.Name(onScreen, "ViewState") != "OFF";
            case ArrayToken { Data: [NameToken { Data: var joint }, ..] terms } when depth < DeepestExpression:
                var states = terms.Skip(1).Take(DeepestExpression).Select(term => IsOn(term, depth + 1));
                return joint == "And" ? !states.Contains(false) : states.Contains(true) != (joint == "Not");
            default:
                return true;
        }
    }
}
