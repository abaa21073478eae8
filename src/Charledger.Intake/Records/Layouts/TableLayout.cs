using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Records.Columns;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Records.Layouts;

/// <summary>One kind of table: its columns, and how a row of them becomes a record. Both the reader and the templates follow it.</summary>
/// <param name="Needed">The columns that every row fills, beginning with the row's own id.</param>
/// <param name="Build">Reads the current row. The result counts only if the row had no fault.</param>
internal sealed record TableLayout(RecordKind Kind, Column[] Needed, Column[] Optional, Func<RowReader, Row> Build)
{
    public static IReadOnlyList<TableLayout> All { get; } =
    [
        ProductionLayouts.Batches,
        ProductionLayouts.Samples,
        DeliveryLayout.Deliveries,
        EmissionLayouts.Emissions,
        EmissionLayouts.Factors,
        EmissionLayouts.Flue,
        ProductionLayouts.Feedstocks,
        EmissionLayouts.Methane,
        AcrLayouts.Compositions,
        AcrLayouts.Lagoons,
        AcrLayouts.Meters,
        AcrLayouts.Coproducts,
        RegistryLayouts.Labs,
        RegistryLayouts.Sampling,
        RegistryLayouts.Draws,
        RegistryLayouts.Reviews,
        RegistryLayouts.Temperatures,
    ];

    /// <summary>Other beginnings of a file's or sheet's name that tell this kind, parted by commas.</summary>
    public string OtherNames { get; init; } = "";

    /// <summary>Words for what a row is about, parted by spaces, which any header may add: "delivered" in "Mass delivered".</summary>
    public string Subject { get; init; } = "";

    public IReadOnlyList<string> SubjectWords => field ??= Spelling.Words(Subject);

    /// <summary>Columns that templates leave out.</summary>
    public Column[] Rare { get; init; } = [];

    /// <summary>Whether a header can do without a needed column, because others stand for it.</summary>
    public Func<Header, Column, bool> Excuses { get; init; } = (_, _) => false;

    public bool IsKeptByRegistry => ProjectLayout.RegistryTableAt(ProjectLayout.PathOf(Kind)) is not null;

    public IEnumerable<Column> Columns => [.. Needed, .. Optional, .. Rare];

    public IEnumerable<string> TemplateHeader => Needed.Concat(Optional).Select(column => column.Name);

    public static TableLayout Of(RecordKind kind) => All.First(layout => layout.Kind == kind);

    /// <summary>The kind of developer's records with which a file's or sheet's name begins, after any numbering.</summary>
    public static TableLayout? Named(string? name)
    {
        var key = Spelling.Key(name ?? "").TrimStart("0123456789".ToCharArray());
        return All.Where(layout => !layout.IsKeptByRegistry)
            .SelectMany(layout =>
                Spelling.Keys($"{layout.Kind.Word()},{layout.OtherNames}").Select(start => (layout, start))
            )
            .Where(each => key.StartsWith(each.start, StringComparison.Ordinal))
            .OrderByDescending(each => each.start.Length)
            .FirstOrDefault()
            .layout;
    }

    /// <summary>Whether a file's or sheet's name has this kind's in it, anywhere.</summary>
    public bool IsMentionedIn(string name) =>
        !IsKeptByRegistry && Spelling.Keys($"{Kind.Word()},{OtherNames}").Any(Spelling.Key(name).Contains);

    /// <summary>An empty CSV file with our own headers.</summary>
    public byte[] Template() => CsvText.Write(TemplateHeader, []);
}
