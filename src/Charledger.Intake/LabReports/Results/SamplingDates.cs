using System.Buffers;
using Charledger.Core;
using Charledger.Core.Records.Columns;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Finds the day on which each sample was taken: in its row or its column of a table, or in the block of keys above
/// its results. Where the report leaves a doubt, the sample has none.
/// </summary>
internal sealed class SamplingDates
{
    private static readonly HashSet<string> Keys =
    [
        .. Spelling.Keys(
            "date sampled, date of sampling, sampling date, sample date, sampled, sampled on, "
                + "sampled date, date taken, "
                + "date collected, date of collection, collection date, sample collection date, collected, "
                + "collected on, "
                + "date time sampled, date time collected, sampled date time, collection date time, "
                + "sample taken, sample taken on, "
                + "probenahme, probennahme, probenahmedatum, probennahmedatum, probenahme am, "
                + "datum der probenahme, entnahmedatum, "
                + "date de prélèvement, date du prélèvement, prélevé le, date d'échantillonnage, "
                + "fecha de muestreo, fecha de toma, fecha de toma de muestra, "
                + "data di campionamento, data campionamento, data del campionamento, data di prelievo, data prelievo, "
                + "data del prelievo, prelevato il, campionato il, "
                + "data da coleta, data de coleta, data de colheita, data da colheita, data de amostragem, "
                + "data da amostragem, coletado em, coletada em"
        ),
    ];

    /// <summary>Each key has one of these in it, which spares most cells the comparison.</summary>
    private static readonly SearchValues<string> Stems = SearchValues.Create(
        [
            "sampl",
            "taken",
            "collect",
            "nahme",
            "prélev",
            "prélèv",
            "prelev",
            "chantillon",
            "muestreo",
            "toma",
            "campion",
            "preliev",
            "colet",
            "colheita",
            "amostragem",
        ],
        StringComparison.OrdinalIgnoreCase
    );

    private static readonly SearchValues<char> EndsOfKey = SearchValues.Create(":(0123456789");

    private readonly ReportedSamples report;
    private readonly ILookup<Id, ReportedSample> byName;
    private readonly Dictionary<ReportedSample, HashSet<DateOnly?>> found = [];
    private readonly List<(ReportCell Key, DateOnly? Day)> inBlocks = [];

    public SamplingDates(ReportedSamples report)
    {
        this.report = report;
        byName = report
            .All.SelectMany(
                sample => new[] { sample.Name.Client, sample.Name.Lab }.OfType<string>(),
                (sample, name) => (sample, name)
            )
            .ToLookup(each => new Id(each.name), each => each.sample);
        foreach (var (at, line) in report.Grid.Lines.Index())
        {
            foreach (var key in line.Cells.Where(IsKey))
                Read(key, at);
        }

        AssignBlocks();
    }

    private IReadOnlyList<ReportLine> Lines => report.Grid.Lines;

    public DateOnly? Of(ReportedSample sample) =>
        found.GetValueOrDefault(sample) is { Count: 1 } days ? days.Single() : null;

    private static bool IsKey(ReportCell cell) =>
        cell.Figure is null
        && cell.Text.AsSpan().ContainsAny(Stems)
        && Keys.Contains(Spelling.Key(cell.Text[..EndOfKey(cell.Text)]));

    private static int EndOfKey(string text) =>
        text.AsSpan().IndexOfAny(EndsOfKey) is >= 0 and var end ? end : text.Length;

    private void Read(ReportCell key, int at)
    {
        var beside = Lines[at]
            .Cells.SkipWhile(cell => cell != key)
            .Skip(1)
            .TakeWhile(cell => PrintedDate.Parse(cell.Text) is not null)
            .ToList();
        if (PrintedDate.Parse(key.Text[EndOfKey(key.Text)..].TrimStart(':', ' ')) is { } own)
            inBlocks.Add((key, report.Facts.DayOf(own)));
        else if (beside.Count > 0)
            ReadAcross(key, beside, at);
        else if (!key.IsKey)
            ReadDown(key, at);
    }

    /// <summary>Dates beside their key: one for each column of samples, or a single one for what follows.</summary>
    private void ReadAcross(ReportCell key, List<ReportCell> dates, int at)
    {
        const int HeaderLines = 10;
        var names = Lines
            .Skip(at - HeaderLines)
            .Take(2 * HeaderLines)
            .Where(line => line.Part == key.Part)
            .Select(line => line.Cells.Where(cell => byName.Contains(cell.Text)).ToList())
            .FirstOrDefault(cells => cells.SelectMany(cell => byName[cell.Text]).Distinct().Count() > 1);
        if (names is null)
        {
            inBlocks.AddRange(dates.Select(date => (key, DayIn(date))));
            return;
        }

        foreach (var date in dates)
            Note(names.Where(date.Overlaps), DayIn(date));
    }

    /// <summary>Dates under their heading: one in each row of samples, or a single one in a form's box.</summary>
    private void ReadDown(ReportCell heading, int at)
    {
        var table = Lines.Skip(at + 1).TakeWhile(line => line.Part == heading.Part && !line.Cells.Any(IsKey));
        foreach (var (below, line) in table.Index())
        {
            if (line.Cells.FirstOrDefault(heading.Overlaps) is not { } date || PrintedDate.Parse(date.Text) is null)
                continue;

            var names = line.Cells.Where(cell => byName.Contains(cell.Text)).ToList();
            if (names.Count == 0 && below == 0)
                inBlocks.Add((heading, DayIn(date)));
            Note(names, DayIn(date));
        }
    }

    /// <summary>
    /// A block speaks for the sample whose results come next. One that stands above all results, and has no other
    /// after it, speaks for them all.
    /// </summary>
    private void AssignBlocks()
    {
        if (inBlocks.Count == 0)
            return;

        var firsts = report
            .All.Where(sample => sample.Figures.Any())
            .Select(sample => (Sample: sample, Figure: sample.Figures.First()))
            .ToList();
        var isOfAll = firsts.Count == 1 || AreAllInHeading(firsts.ConvertAll(first => first.Figure));
        var undated = firsts.Select(first => first.Sample).Except(found.Keys).ToHashSet();
        foreach (var (key, day) in inBlocks)
        {
            var following = firsts.Where(first => first.Figure.IsAfter(key) && first.Figure.Part == key.Part);
            var meant = isOfAll ? firsts : following.Take(1);
            foreach (var sample in meant.Select(first => first.Sample).Where(undated.Contains))
                Note(sample, day);
        }
    }

    /// <summary>A heading that names one sample is that sample's certificate's, and not the whole report's.</summary>
    private bool AreAllInHeading(List<ReportCell> firstFigures)
    {
        var named = Lines.SelectMany(line => line.Cells).TakeWhile(IsAboveResults).SelectMany(SamplesNamedIn);
        return inBlocks.TrueForAll(block => IsAboveResults(block.Key)) && named.Distinct().Count() != 1;

        bool IsAboveResults(ReportCell cell) => firstFigures.TrueForAll(figure => figure.IsAfter(cell));
    }

    /// <summary>The name may share its cell with a key, as in "Sample: B-1".</summary>
    private IEnumerable<ReportedSample> SamplesNamedIn(ReportCell cell) =>
        byName[cell.Text].Concat(byName[cell.Text[(cell.Text.IndexOf(':') + 1)..]]);

    private DateOnly? DayIn(ReportCell date) => report.Facts.DayOf(PrintedDate.Parse(date.Text)!.Value);

    private void Note(IEnumerable<ReportCell> names, DateOnly? day)
    {
        if (names.SelectMany(name => byName[name.Text]).Distinct().ToList() is [var sample])
            Note(sample, day);
    }

    private void Note(ReportedSample sample, DateOnly? day)
    {
        found.TryAdd(sample, []);
        found[sample].Add(day);
    }
}
