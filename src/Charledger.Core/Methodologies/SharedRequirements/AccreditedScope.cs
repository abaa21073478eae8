using Charledger.Core.Labs;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>
/// Reads the <c>scope</c> of a row of <c>labs.csv</c>. It names values by their key, column or label, or by their family.
/// </summary>
internal static class AccreditedScope
{
    private static readonly (string Words, LabKey[] Keys)[] Families =
    [
        ("carbon, c, chn", [LabKey.COrgPct, LabKey.CTotalPct, LabKey.CInorganicPct, LabKey.CAsReceivedPct]),
        ("corg, toc", [LabKey.COrgPct]),
        ("h, chn", [LabKey.HydrogenPct]),
        ("oxygen, o", [LabKey.OCorg]),
        ("water, water content", [LabKey.MoisturePct]),
        ("reflectance, random reflectance", [LabKey.RoMeanPct, LabKey.RoFraction, LabKey.RoCount]),
        ("ro_fraction", [LabKey.RoCount]),
        ("pah, pahs", [LabKey.Pah8MgKg, LabKey.Pah16MgKg]),
        ("dioxins, pcdd/f", [LabKey.PcddfNgKg]),
        ("density, bulk density", Where(quantity => quantity.Group == LabGroup.Density)),
        ("metals, heavy metals", Where(quantity => quantity.Group == LabGroup.Metal)),
        ("pollutants", Where(quantity => quantity.IsContaminant)),
    ];

    private static readonly ILookup<string, LabKey> ByWord = LabQuantity
        .All.SelectMany(quantity => NamesOf(quantity).Select(name => (Word: Spelling.Key(name), quantity.Key)))
        .Concat(
            from family in Families
            from word in Spelling.Keys(family.Words)
            from key in family.Keys
            select (Word: word, Key: key)
        )
        .ToLookup(entry => entry.Word, entry => entry.Key);

    /// <summary>A value that is worked out from others is also covered where those are.</summary>
    public static bool Covers(string scope, LabKey key, LabValue value)
    {
        var named = scope.Split(';', ',').SelectMany(word => ByWord[Spelling.Key(word)]).ToHashSet();
        var hasCarbon = named.Contains(LabKey.COrgPct) || named.Contains(LabKey.CTotalPct);
        return named.Contains(key)
            || key switch
            {
                LabKey.HCorg => hasCarbon && named.Contains(LabKey.HydrogenPct),
                LabKey.COrgPct => value.DerivedFrom is not null
                    && named.IsSupersetOf([LabKey.CTotalPct, LabKey.CInorganicPct]),
                _ => false,
            };
    }

    private static LabKey[] Where(Func<LabQuantity, bool> belongs) =>
        [.. LabQuantity.All.Where(belongs).Select(quantity => quantity.Key)];

    private static string[] NamesOf(LabQuantity quantity) =>
        [
            quantity.Name,
            quantity.Column,
            quantity.Label,
            quantity.Column.Replace("_mg_kg", "", StringComparison.Ordinal),
        ];
}
