using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>The settings and constants, each under the name that formulas know it by. One is listed when it is first asked for.</summary>
internal sealed class ConstantsSheet
{
    public const string SettingsFile = "project.json";

    private readonly Dictionary<string, DefinedName> names = [];
    private readonly Scope scope;
    private readonly Column name,
        value,
        meaning,
        source;

    public ConstantsSheet(Scope scope)
    {
        this.scope = scope;
        Table.Sentences.Add("Formulas on the other sheets use these by name.");
        name = Table.Text("Name", 26);
        value = Table.Number("Value", Formats.AsTyped, 18);
        meaning = Table.Prose("Meaning and unit", 60);
        source = Table.Prose("Source", 70);
    }

    public Table Table { get; } = new("Constants", "Settings and constants");

    public IEnumerable<DefinedName> Names => names.Values;

    public Term CarbonToCo2 =>
        Input("C_to_CO2", scope.Methodology.CarbonToCo2, "t CO2 for each t of carbon", scope.Methodology.Title);

    public Term PeriodStart => Day("Period_start", scope.Period.Start, "The period's first day");

    public Term PeriodEnd => Day("Period_end", scope.Period.End, "The period's last day");

    public Term Input(string key, double number, string words, string from) =>
        Named(key, words, from, line => line.Input(value, number));

    public Term Given(string key, double number, string words, string from) =>
        Named(key, words, from, line => line.Given(value, number));

    /// <summary>Null for a unit that is a tonne or a cubic metre already.</summary>
    public Term? SizeOf(AmountUnit unit)
    {
        if (Weighing.Size(unit) == 1)
            return null;
        var (counted, word) = (Weighing.IsVolume(unit) ? "m3" : "t", unit.Word());
        return Input(
            $"{counted}_per_{word.Replace('-', '_')}",
            Weighing.Size(unit),
            $"{counted} in a {word.Replace('-', ' ')}",
            "The unit's definition"
        );
    }

    private Term Day(string key, DateOnly day, string words) => Named(key, words, SettingsFile, line =>
        {
            line.Format = Formats.Date;
            return line.Given(value, day);
        });

    private Term Named(string key, string words, string from, Func<Line, Area> fill)
    {
        if (names.TryGetValue(key, out var known))
            return known;
        var line = Table.AddLine();
        line.Text(name, key);
        line.Text(meaning, words);
        line.Text(source, from);
        return names[key] = new DefinedName(key, fill(line));
    }
}
