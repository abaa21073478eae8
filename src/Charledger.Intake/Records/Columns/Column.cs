namespace Charledger.Intake.Records.Columns;

/// <summary>A column that a kind of record may have, and the headers that mean it.</summary>
/// <param name="synonyms">Other headers, without a unit, parted by commas.</param>
internal abstract class Column(string name, string synonyms)
{
    /// <summary>Its header in our own templates.</summary>
    public string Name => name;

    public string Key { get; } = Spelling.Key(name);

    public IReadOnlyList<string> Synonyms { get; } = Spelling.Keys(synonyms);

    /// <summary>Vague headers, such as "id", that mean this column only where no better one does.</summary>
    public string Vague
    {
        get;
        init => (field, VagueKeys) = (value, Spelling.Keys(value));
    } = "";

    public IReadOnlyList<string> VagueKeys { get; private init; } = [];

    /// <summary>Whether a header may end in this, and still mean the column.</summary>
    public virtual bool TakesEnding(string key) => false;
}

/// <summary>A name for something. "Batch" also stands for "Batch ID", "Batch no." and the like.</summary>
internal sealed class IdColumn(string name, string synonyms = "") : Column(name, synonyms)
{
    public override bool TakesEnding(string key) =>
        key is "id" or "no" or "n" or "nr" or "num" or "number" or "nummer" or "numero" or "ref" or "reference" or "code" or "name" or "identifier";
}

internal sealed class TextColumn(string name, string synonyms = "") : Column(name, synonyms);

internal sealed class DateColumn(string name, string synonyms) : Column(name, synonyms)
{
    /// <summary>The last year that is not a typing error.</summary>
    public int LastYear { get; init; } = 2200;

    public override bool TakesEnding(string key) => key is "date" or "time" or "datetime" or "datum" or "on" or "at" or "utc";
}

/// <summary>A number in a range. One in any of its other units is converted before the range is checked.</summary>
internal sealed class NumberColumn(string name, string synonyms, UnitSet units) : Column(name, synonyms)
{
    public UnitSet Units => units;

    public double Least { get; init; }

    /// <summary>By default, more than any project has of anything, yet little enough that no sum overflows.</summary>
    public double Most { get; init; } = units == UnitSet.Percent ? 100 : 1e12;

    /// <summary>An end of the range that is itself out of it, as 100 is for moisture.</summary>
    public double? Never { get; init; }

    /// <summary>Whether rows add up, so that one merged cell cannot stand for several.</summary>
    public bool IsAdditive { get; init; }

    /// <summary>Whether a percentage under 1 is more likely a fraction typed in its place.</summary>
    public bool IsRarelyUnderOne { get; init; }

    /// <summary>Whether <c>&lt;x</c> counts as x, which is safe only where more earns less.</summary>
    public bool TakesDetectionLimit { get; init; }

    /// <summary>Whether a unit alone, such as "Dry tonnes", may head it.</summary>
    public bool TakesUnitAsHeader { get; init; }

    public bool Allows(double value) => value >= Least && value <= Most && value != Never;

    public override bool TakesEnding(string key) => units.Find(key) is not null;
}

/// <summary>One of a few words.</summary>
/// <param name="words">Each value with its spellings, parted by commas. The first is the one that we ask for.</param>
internal sealed class WordColumn<T>(string name, string synonyms, params (T Value, string Spellings)[] words) : Column(name, synonyms)
    where T : struct
{
    private readonly Dictionary<string, T> values = words
        .SelectMany(word => Spelling.Keys(word.Spellings).Distinct().Select(key => (key, word.Value)))
        .ToDictionary();

    public string Choices { get; } = string.Join(", ", words.Select(word => word.Spellings.Split(',')[0]));

    public T? Find(string text) => values.TryGetValue(Spelling.Key(text), out var value) ? value : null;

    public string WordFor(T value) => words.First(word => word.Value.Equals(value)).Spellings.Split(',')[0];
}
