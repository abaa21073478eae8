using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Headers;

namespace Charledger.Intake.Proposals;

/// <summary>Proposes where the amount of a run, a batch or a load comes from, and its unit.</summary>
internal sealed class AmountProposal(ColumnRoles roles, ProjectFacts facts)
{
    public void AddTo(RuleDraft rule)
    {
        // Of columns that are just as likely, a mass comes before a volume, since it needs no density.
        var amount = roles
            .All(ColumnRole.Amount)
            .Where(column => !IsOfByProduct(column))
            .OrderByDescending(column => column.IsMostlyFilled)
            .ThenBy(roles.RankOf)
            .ThenBy(column => UnitOf(column) is null)
            .ThenBy(IsOfVolume)
            .FirstOrDefault();
        if (amount is not null && UnitOf(amount) is null && !roles.HasAny(ColumnRole.Unit))
            rule.Set(CommonColumns.Amount, InvoiceLines.Amount(amount, roles.OfGoods));
        rule.Take(CommonColumns.Amount, amount);
        if (roles[ColumnRole.Pieces] is { } pieces && roles[ColumnRole.AmountOfOne] is { } each)
        {
            rule.Set(
                CommonColumns.Amount,
                Step.Of(StepKind.Multiply, pieces.Name, each.Name) with
                {
                    Unit = HeaderUnits.In(each.Name.Split('/')[0], CommonColumns.Amount),
                }
            );
        }
        if (roles[ColumnRole.Gross] is { } gross && roles[ColumnRole.Tare] is { } tare && AreInUnitOf(amount, gross))
        {
            rule.Take(DeliveryRecords.Gross, gross);
            rule.Take(DeliveryRecords.Tare, tare);
        }
        rule.Words(AmountUnits.Column, roles[ColumnRole.Unit]);
        var inCells = amount
            ?.Values.Select(value => NumberWithUnit.Split(value)?.Unit)
            .FirstOrDefault(unit => unit is not null);
        if (
            inCells is not null
            && rule.StepOf(CommonColumns.Amount)?.Unit is null
            && AmountUnits.Column.Find(inCells) is { } known
        )
        {
            rule.Constant(AmountUnits.Column, AmountUnits.Column.WordFor(known));
        }
    }

    private static string? UnitOf(OperatorColumn column) => HeaderUnits.In(column.Name, CommonColumns.Amount);

    private static bool IsOfVolume(OperatorColumn column) =>
        Measure.Find(UnitOf(column) ?? "")?.Dimension == Dimension.Volume;

    /// <summary>A plant that makes oil also logs its char, and the other way round.</summary>
    private bool IsOfByProduct(OperatorColumn column) =>
        Spelling
            .Words(column.Words)
            .Any(word => facts.IsOfBioOil ? word is "char" or "biochar" : word is "oil" or "vinegar" or "tar");

    /// <summary>Gross and tare check a net amount only if they convert to its unit.</summary>
    private static bool AreInUnitOf(OperatorColumn? amount, OperatorColumn gross)
    {
        var units = new[] { amount, gross }.Select(column =>
            AmountUnits.Column.Find(HeaderUnits.In(column?.Name ?? "", CommonColumns.Amount) ?? "")
        );
        return units.ToList() is not [{ } net, { } weighed] || AmountUnits.Convert(1, weighed, net) is not null;
    }
}
