using Charledger.Core;
using Charledger.Core.Equations;
using Charledger.Core.Quantities;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// The settings and constants, each under the name that formulas know it by. One is listed when it is first asked for.
/// </summary>
internal sealed class ConstantsSheet
{
    public const string SettingsFile = "project.json";

    private readonly Dictionary<(string Key, double Value, string Source), DefinedName> names = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Parameter, FormulaPart> parameters = [];
    private readonly WorkbookScope scope;
    private readonly WorksheetColumn name;
    private readonly WorksheetColumn value;
    private readonly WorksheetColumn meaning;
    private readonly WorksheetColumn source;

    public ConstantsSheet(WorkbookScope scope)
    {
        this.scope = scope;
        Sheet.Sentences.Add("Formulas on the other sheets use these by name.");
        name = Sheet.Text("Name", 26);
        value = Sheet.Number("Value", Formats.AsTyped, 18);
        meaning = Sheet.Prose("Meaning and unit", 60);
        source = Sheet.Prose("Source", 70);
    }

    public Worksheet Sheet { get; } = new("Constants", "Settings and constants");

    public IEnumerable<DefinedName> Names => names.Values;

    public FormulaPart PeriodStart => Day("Period_start", scope.Period.Start, "The period's first day");

    public FormulaPart PeriodEnd => Day("Period_end", scope.Period.End, "The period's last day");

    /// <summary>An equation of Core as a formula, with its parameters on this sheet.</summary>
    /// <param name="cellOf">Gives the cell of anything else that it names.</param>
    public FormulaPart FormulaOf(Expression expression, Func<Named, FormulaPart>? cellOf = null) =>
        FormulaNotation.Of(expression, named => named is Parameter parameter ? Of(parameter) : cellOf!(named));

    public FormulaPart Of(Parameter parameter)
    {
        if (parameters.TryGetValue(parameter, out var known))
            return known;
        return parameters[parameter] = Input(
            parameter.Name,
            parameter.Value,
            MeaningOf(parameter),
            SourceOf(parameter)
        );
    }

    /// <summary>
    /// For a parameter that decides which rows the workbook has, so that a change here could not follow through.
    /// </summary>
    public FormulaPart Given(Parameter parameter) =>
        Given(parameter.Name, parameter.Value, MeaningOf(parameter), SourceOf(parameter));

    public FormulaPart Input(string key, double number, string words, string from) =>
        Listed(key, number, words, from, line => line.Input(value, number));

    public FormulaPart Given(string key, double number, string words, string from) =>
        Listed(key, number, words, from, line => line.Given(value, number));

    /// <summary>Null for a unit that is a tonne or a cubic metre already.</summary>
    public FormulaPart? SizeOf(AmountUnit unit)
    {
        if (unit.Size() == 1)
            return null;
        var (counted, word) = (unit.IsVolume() ? "m3" : "t", unit.Word());
        return Input(
            $"{counted}_per_{word.Replace('-', '_')}",
            unit.Size(),
            $"{counted} in a {word.Replace('-', ' ')}",
            "The unit's definition"
        );
    }

    private static string MeaningOf(Parameter parameter) =>
        parameter.Unit.Length == 0 ? parameter.Meaning : $"{parameter.Meaning} ({parameter.Unit})";

    private static string SourceOf(Parameter parameter) =>
        parameter.Source.Authority switch
        {
            Authority.Module => $"{parameter.Source} (not in the protocol's own text)",
            Authority.OurReading => $"{parameter.Source} (our reading)",
            _ => $"{parameter.Source}",
        };

    private FormulaPart Day(string key, DateOnly day, string words) =>
        Listed(key, Line.Serial(day), words, SettingsFile, line =>
        {
            line.Format = Formats.Date;
            return line.Given(value, day);
        });

    private FormulaPart Listed(string key, double number, string words, string from, Func<Line, Area> fill)
    {
        if (names.TryGetValue((key, number, from), out var known))
            return known;

        // A project may state one parameter anew for each feedstock or year. The later values are numbered.
        var free = key;
        for (var count = 2; !taken.Add(free); count++)
            free = $"{key}_{count}";

        var line = Sheet.AddLine();
        line.Text(name, free);
        line.Text(meaning, words);
        line.Text(source, from);
        return names[(key, number, from)] = new DefinedName(free, fill(line));
    }
}
