using Charledger.Core;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Leftovers;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Lists the figures that are not understood, and holds each sample that may need one of them.</summary>
internal sealed class UnknownFigures
{
    private const string Code = "not-understood";
    private const int MostPrinted = 10;

    private readonly ReportedSamples report;
    private readonly List<Entry> entries;
    private readonly ILookup<(Id, Id), Entry> bySample;

    /// <summary>Those of no named sample, which may be of any on their page.</summary>
    private readonly ILookup<ReportPart, Entry> byPart;

    public UnknownFigures(ReportedSamples report)
    {
        this.report = report;
        entries =
        [
            .. from figure in new LeftoverFinder(report.Found, Used()).Find()
            let name = report.Names.Of(figure.Sample)
            where name is not null
            group figure by (name, figure.Label?.Text, figure.Cell.Part) into alike
            select new Entry(alike.Key.name, [.. alike]),
        ];
        bySample = entries.Where(entry => entry.IsNamed).ToLookup(entry => ReportedSamples.KeyOf(entry.Sample));
        byPart = entries.Where(entry => !entry.IsNamed).ToLookup(entry => entry.Figures[0].Cell.Part);
    }

    /// <summary>
    /// Adds the samples of which no figure at all was understood, where one may be carbon. Else a report of several
    /// would be accepted with a sample missing.
    /// </summary>
    public void HoldUnreadSamples()
    {
        if (!report.All.Any(sample => sample.Readings.Count > 0))
            return;
        var read = report.All.Select(sample => ReportedSamples.KeyOf(sample.Name)).ToHashSet();
        var lacked = new LackedValues(new(), Material.Unstated, report.Interpreter);
        foreach (
            var entry in entries.Where(entry =>
                entry.Sample.Client is not null && !read.Contains(ReportedSamples.KeyOf(entry.Sample))
            )
        )
        {
            if (entry.FittedTo(lacked).Contains(LabKey.COrgPct))
                Hold(report.Named(entry.Sample, entry.Figures[0].Sample), entry, [LabKey.COrgPct]);
        }
    }

    /// <summary>Null where there is none.</summary>
    public IReadOnlyList<UnknownFigure>? Listed =>
        entries.Count == 0
            ? null
            : [.. entries.OrderBy(entry => entry.MayBe.Count == 0).Take(UnknownFigure.MostListed).Select(Listing)];

    public void Check(ReportedSample sample, LabAmounts values, Material material)
    {
        if (entries.Count == 0)
            return;
        var lacked = new LackedValues(values, material, report.Interpreter);
        var onItsPages =
            report.All.Count == 1
                ? byPart.SelectMany(same => same)
                : sample
                    .Figures.Select(cell => cell.Part)
                    .Distinct()
                    .SelectMany(part => byPart[part].Take(UnknownFigure.MostListed));
        foreach (var entry in bySample[ReportedSamples.KeyOf(sample.Name)].Concat(onItsPages))
        {
            if (entry.FittedTo(lacked) is [_, ..] keys && !(entry.IsNamed && entry.MayBe.Count > 0))
                Hold(sample, entry, keys);
        }
    }

    private static void Hold(ReportedSample sample, Entry entry, List<LabKey> keys)
    {
        entry.MayBe.UnionWith(keys);
        sample.Doubts.Hold(Code, entry.Figures[0].Cell, Message(entry.Figures[0], keys));
    }

    private static string Message(Leftover figure, List<LabKey> keys)
    {
        var what = figure.Label is { } label
            ? $"the figure {figure.Cell.Text} for \"{Cut(label.Text)}\""
            : $"the figure {figure.Cell.Text}";
        var values = string.Join(" or ", keys.Select(key => LabQuantity.Of(key).Label));
        return $"{what} is not understood, and may be {values}, which the sample lacks. "
            + $"Have the registry say what it is in the laboratory's spellings under {SettingLabels.Place("reading")}, "
            + "or accept the values without it.";
    }

    private static UnknownFigure Listing(Entry entry)
    {
        var first = entry.Figures[0];
        var printed = string.Join("; ", entry.Figures.Take(MostPrinted).Select(figure => figure.Cell.Text));
        return new(
            Cut(first.Label?.Text ?? ""),
            Cut(printed),
            first.Cell.Source,
            first.Cell.Place,
            Holds: entry.MayBe.Count > 0
        )
        {
            Unit =
                first.Qualifiers.Count > 0
                    ? Cut(string.Join(' ', first.Qualifiers.Select(cell => cell.Text).Distinct()))
                    : null,
            SampleId = entry.Sample.Client,
            MayBe = entry.MayBe.Count > 0 ? [.. entry.MayBe] : null,
        };
    }

    private static string Cut(string text) =>
        text.Length <= UnknownFigure.LongestText
            ? text
            : string.Concat(text.EnumerateRunes().Take(UnknownFigure.LongestText / 2));

    /// <summary>A figure whose label only may be an analyte's is not used unless its unit suits that analyte.</summary>
    private IEnumerable<ReportCell> Used() =>
        report
            .Found.Observations.Concat(report.Found.Sums)
            .Where(IsUsed)
            .Select(seen => seen.Cell)
            .Except(report.PassingRemarks)
            .Concat(report.Found.Bins.Select(bin => bin.Cell));

    private bool IsUsed(Observation seen) => !seen.HasUnclearLabel || report.Interpreter.Read(seen) is not null;

    private sealed record Entry(SampleName Sample, List<Leftover> Figures)
    {
        public SortedSet<LabKey> MayBe { get; } = [];

        public bool IsNamed => (Sample.Client ?? Sample.Lab) is not null;

        public List<LabKey> FittedTo(LackedValues lacked) =>
            [.. Figures.Where(figure => figure.IsSetAsResult).Take(MostPrinted).SelectMany(lacked.FittedBy).Distinct()];
    }
}
