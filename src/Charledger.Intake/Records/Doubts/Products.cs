using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Doubts;

internal enum Goods
{
    /// <summary>A brand, a grade or a code, which may or may not be biochar.</summary>
    Unknown,
    Biochar,
    BioOil,
    Other,
}

/// <summary>Tells what a weighbridge's name for a product stands for.</summary>
internal static partial class Products
{
    public static Goods Of(string name) =>
        Spelling.Plainly(name) switch
        {
            var text when Mixture().IsMatch(text) => Goods.Other,
            var text when Biochar().IsMatch(text) => Goods.Biochar,
            var text when BioOil().IsMatch(text) => Goods.BioOil,
            var text when Other().IsMatch(text) => Goods.Other,
            _ => Goods.Unknown,
        };

    /// <summary>Whether a text names something that is commonly pyrolysed, or says that it was brought in.</summary>
    public static bool MayBeFeedstock(string text) => Feedstock().IsMatch(Spelling.Plainly(text));

    [GeneratedRegex(
        @"feedstock|biomass|chips|sawdust|sawmill|stover|straw|husk|cobs|\bbales|prunings|inbound"
            + "|hack(schnitzel|gut)|plaquettes|astillas",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Feedstock();

    // Only a part of a mixture's weight is biochar. "Manure biochar" is made from manure, and is none.
    [GeneratedRegex(
        // "Not biochar".
        @"\b(not|non|no|kein\w*|sans|sin)[ -]bio-?char"
            // "Biochar with compost", and the other way round.
            + @"|(char|kohle)\W+((and|with|mit|und) )?([ck]ompost|fertili[sz]er)(?! grade| quality)"
            + @"|[ck]ompost\W+((and|with|mit|und|avec|con) )?(\w+ % )?(bio-?char|pflanzenkohle)"
            + @"|(soil|manure|potting)\W+(mix|blend)"
            + "|bio-?char feedstock",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Mixture();

    [GeneratedRegex(
        @"bio[ -]?(char|carbon|kohle)|\b(char|bc)\b|(pflanzen|futter)kohle|charbon vegetal",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Biochar();

    [GeneratedRegex(@"bio[ -]?(oil|ol\b|huile|aceite)|pyrolysis oil|pyrolyseol", RegexOptions.ExplicitCapture)]
    private static partial Regex BioOil();

    [GeneratedRegex(
        @"\b(wood ?chips?|chips|sawdust|logs|timber|firewood|bark|straw|mulch|feedstock|biomass\w*|vinegar|tar|ash"
            + @"|[ck]ompost\w*|manure|digestate|fertili[sz]er|lime|topsoil|gravel|sand|stone|aggregate|scrap|waste"
            + "|diesel|water|pallets|wood pellets|bbq|briquettes|stover|wheat|barley|oats|maize|rapeseed|hay|silage"
            + @"|\w*hackschnitzel|hackgut|holzessig|asche|kies|schotter|rinde\w*|abfall|dunger"
            + "|plaquettes|copeaux|sciure|vinaigre|cendres?|gravier|sable|fumier"
            + @"|astillas?|serrin|vinagre|cenizas?|grava|arena|estiercol)\b",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Other();
}
