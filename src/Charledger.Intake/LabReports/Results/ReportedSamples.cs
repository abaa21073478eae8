using Charledger.Core;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>All that a report gives for one sample, and what is doubted of it.</summary>
internal sealed class ReportedSample(string path, SampleName name, SampleIdentity identity)
{
    public SampleName Name { get; set; } = name;

    public SampleIdentity Identity => identity;

    public List<Reading> Readings { get; } = [];

    public List<Bin> Bins { get; } = [];

    /// <summary>Null until it has been judged.</summary>
    public LabAmounts? Values { get; set; }

    public Doubts Doubts { get; } = new(path, name.Client);

    public IEnumerable<ReportCell> Figures =>
        Readings.Select(reading => reading.Seen.Cell).Concat(Bins.Select(bin => bin.Cell));
}

/// <summary>Reads a grid's figures, and sorts them by sample.</summary>
internal sealed class ReportedSamples
{
    private readonly string path;
    private readonly OrderedDictionary<(Id Client, Id Lab), ReportedSample> samples = [];
    private (SampleIdentity Identity, ReportedSample? Sample)? last;
    private ILookup<ReportPart, ReportedSample>? byPart;

    public ReportedSamples(string path, ReportGrid grid, Glossary glossary, LabReadingSettings? settings)
    {
        (this.path, Grid, Found) = (path, grid, Scanner.Scan(grid));
        Facts = new(grid, Found, glossary, settings);
        Interpreter = new(Found.Notes, new(grid, Found), Facts.DecimalMark);
        Names = new(Found, glossary, Facts.Number);
        Add(Found.Observations);
        foreach (var bin in Found.Bins)
            SampleOf(bin.Sample)?.Bins.Add(bin);

        // A remark that happens to hold a figure makes no further sample.
        if (samples.Count > 1)
        {
            foreach (var remark in All.Where(IsOnlyRemark).ToList())
            {
                samples.Remove(KeyOf(remark.Name));
                PassingRemarks.AddRange(remark.Figures);
            }
        }
    }

    private ReportedSamples(ReportedSamples whole, IEnumerable<Observation> figures)
    {
        (path, Grid, Found) = (whole.path, whole.Grid, whole.Found);
        (Facts, Interpreter, Names) = (whole.Facts, whole.Interpreter, whole.Names);
        Add(figures);
    }

    public ReportGrid Grid { get; }

    public ReportContents Found { get; }

    public ReportFacts Facts { get; }

    public Interpreter Interpreter { get; }

    public SampleNames Names { get; }

    /// <summary>The figures in sentences that are of no named sample, in a report that has others.</summary>
    public List<ReportCell> PassingRemarks { get; } = [];

    public IReadOnlyList<ReportedSample> All => samples.Values;

    /// <summary>The same report as if it gave only this sum, so that each sample's doubts are of that alone.</summary>
    public ReportedSamples Only(PollutantSum sum) => new(this, Found.Sums.Where(seen => seen.Analyte == sum.Analyte));

    /// <summary>The samples that have figures on a page or sheet; all of them if none has.</summary>
    public IEnumerable<ReportedSample> On(ReportPart part)
    {
        byPart ??= All.SelectMany(
                sample => sample.Figures.Select(figure => figure.Part).Distinct(),
                (sample, on) => (sample, on)
            )
            .ToLookup(each => each.on, each => each.sample);
        return byPart.Contains(part) ? byPart[part] : All;
    }

    /// <summary>The sample of that name, which is added if it has no figures so far.</summary>
    public ReportedSample Named(SampleName name, SampleIdentity identity)
    {
        if (!samples.TryGetValue(KeyOf(name), out var sample))
            samples[KeyOf(name)] = sample = new(path, name, identity);
        return sample;
    }

    public static (Id Client, Id Lab) KeyOf(SampleName name) =>
        name.Client is null ? (default, new Id(name.Lab ?? "")) : (new Id(name.Client), default(Id));

    private static bool IsOnlyRemark(ReportedSample sample) =>
        sample is { Name.Client: null, Bins: [] } && sample.Readings.TrueForAll(reading => reading.Seen.IsInSentence);

    private void Add(IEnumerable<Observation> figures)
    {
        foreach (var reading in figures.Select(Interpreter.Read).OfType<Reading>())
            SampleOf(reading.Seen.Sample)?.Readings.Add(reading);
    }

    private ReportedSample? SampleOf(SampleIdentity identity)
    {
        if (ReferenceEquals(last?.Identity, identity))
            return last.Value.Sample;
        ReportedSample? sample = null;
        if (Names.Of(identity) is { } name)
        {
            sample = Named(name, identity);
            sample.Name = sample.Name with
            {
                Lab = sample.Name.Lab ?? name.Lab,
                Doubt = sample.Name.Doubt ?? name.Doubt,
            };
        }

        last = (identity, sample);
        return sample;
    }
}
