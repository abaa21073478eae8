namespace Charledger.Core.Records.Columns;

/// <summary>A column that a kind of record may have, and the headers that mean it.</summary>
/// <param name="synonyms">Other headers, without a unit, parted by commas.</param>
internal abstract class RecordColumn(string name, string synonyms)
{
    /// <summary>Its header in our own templates.</summary>
    public string Name => name;

    /// <summary>
    /// What it holds, as a sentence for someone who fills the table in or matches their own columns to ours.
    /// </summary>
    public required string Meaning { get; init; }

    /// <summary>
    /// The unit in which its numbers are kept. Empty where it has none, or where each row states its own.
    /// </summary>
    public virtual string Unit => "";

    /// <summary>The other headers that mean it, as they are written.</summary>
    public IReadOnlyList<string> Spellings =>
        SynonymList.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Its name as headers are compared: see <see cref="Spelling.Key"/>.</summary>
    public string Key { get; } = Spelling.Key(name);

    /// <summary>The keys of its <see cref="Spellings"/>.</summary>
    public IReadOnlyList<string> Synonyms { get; } = Spelling.Keys(synonyms);

    /// <summary>Vague headers, such as "id", that mean this column only where no better one does.</summary>
    public string Vague
    {
        get;
        init => (field, VagueKeys) = (value, Spelling.Keys(value));
    } = "";

    public IReadOnlyList<string> VagueKeys { get; private init; } = [];

    /// <summary>
    /// Whether it only names someone or something beside the record, and enters no figure. People write VOID over such
    /// a cell as they would over any remark.
    /// </summary>
    public bool IsLabel { get; init; }

    /// <summary>Whether overlooking it under a strange header could raise the credits.</summary>
    public virtual bool MustNotBeMissed { get; init; }

    /// <summary>
    /// Words that a header may add, parted by spaces, and still mean the column: "mean" and "annual" for a temperature.
    /// </summary>
    public string Qualifiers { get; init; } = "";

    public IReadOnlyList<string> QualifyingWords => field ??= Spelling.Words(Qualifiers);

    /// <summary>
    /// The words of each of its headers. A name that is a synonym and a unit, as soil_temp_c is, adds nothing to that
    /// synonym.
    /// </summary>
    public IReadOnlyList<(string[] Words, bool IsVague)> Phrases =>
        field ??= [
            .. PhrasesIn(
                Synonyms.Any(synonym => Key.StartsWith(synonym, StringComparison.Ordinal))
                    ? SynonymList
                    : $"{Name},{SynonymList}",
                isVague: false
            ),
            .. PhrasesIn(Vague, isVague: true),
        ];

    protected string SynonymList { get; } = synonyms;

    /// <summary>Whether a header may end in this, and still mean the column.</summary>
    public virtual bool TakesEnding(string key) => false;

    /// <summary>Whether cells like these show the column, whatever their header.</summary>
    public virtual bool IsShownBy(IReadOnlyList<string> cells) => false;

    private static IEnumerable<(string[], bool)> PhrasesIn(string list, bool isVague) =>
        list.Split(',').Select(Spelling.Words).Where(words => words.Length > 0).Select(words => (words, isVague));
}

/// <summary>A name for something. "Batch" also stands for "Batch ID", "Batch no." and the like.</summary>
internal sealed class IdColumn(string name, string synonyms = "") : RecordColumn(name, synonyms)
{
    /// <summary>The same id in the table that it is the key of, where vaguer headers mean it too.</summary>
    public IdColumn AsOwnId(string vague, string meaning) =>
        new(Name, SynonymList) { Meaning = meaning, Vague = $"{Vague},{vague}" };

    public override bool TakesEnding(string key) =>
        key
            is "id"
                or "no"
                or "n"
                or "nr"
                or "num"
                or "number"
                or "nummer"
                or "numero"
                or "ref"
                or "reference"
                or "code"
                or "name"
                or "identifier"
                or "label";
}

internal sealed class TextColumn(string name, string synonyms = "") : RecordColumn(name, synonyms);

internal sealed class DateColumn(string name, string synonyms) : RecordColumn(name, synonyms)
{
    /// <summary>The last year that is not a typing error.</summary>
    public int LastYear { get; init; } = 2200;

    /// <summary>Whether a month stands for its first day here. Otherwise it stands for its last.</summary>
    public bool IsBeginning { get; init; }

    public override bool TakesEnding(string key) =>
        key is "date" or "time" or "datetime" or "datum" or "on" or "at" or "utc" or "day" or "fecha";
}

/// <summary>A number in a range. One in any of its other units is converted before the range is checked.</summary>
internal sealed class NumberColumn(string name, string synonyms, UnitSet units) : RecordColumn(name, synonyms)
{
    public UnitSet Units => units;

    public override string Unit => units.Symbol;

    public override bool MustNotBeMissed { get; init; } = true;

    public double Least { get; init; }

    /// <summary>By default, more than any project has of anything, yet little enough that no sum overflows.</summary>
    public double Most { get; init; } = units == UnitSet.Percent ? 100 : 1e12;

    /// <summary>An end of the range that is itself out of it, as 100 is for moisture.</summary>
    public double? Never { get; init; }

    /// <summary>Whether rows add up, so that one merged cell cannot stand for several.</summary>
    public bool IsAdditive { get; init; }

    /// <summary>
    /// Whether it only takes something off a record or checks it, so that reading it from a hidden column does no harm.
    /// </summary>
    public bool IsOnlyACheck { get; init; }

    /// <summary>Whether a percentage under 1 is more likely a fraction typed in its place.</summary>
    public bool IsRarelyUnderOne { get; init; }

    /// <summary>Whether <c>&lt;x</c> counts as x, which is safe only where more earns less.</summary>
    public bool TakesDetectionLimit { get; init; }

    /// <summary>Whether a unit alone, such as "Dry tonnes", may head it.</summary>
    public bool TakesUnitAsHeader { get; init; }

    /// <summary>A column under another name, whose numbers are of the same kind.</summary>
    public NumberColumn Named(string other) =>
        new(other, "", units)
        {
            Meaning = Meaning,
            Least = Least,
            Most = Most,
            Never = Never,
            IsRarelyUnderOne = IsRarelyUnderOne,
        };

    public bool Allows(double value) => value >= Least && value <= Most && value != Never;

    public override bool TakesEnding(string key) => units.Find(key) is not null;
}

/// <summary>One of a few words.</summary>
internal abstract class WordColumn(string name, string synonyms) : RecordColumn(name, synonyms)
{
    /// <summary>The words that we ask for, parted by commas.</summary>
    public abstract string Choices { get; }

    /// <summary>Null for text that is none of its words.</summary>
    public abstract object? ValueOf(string text);

    /// <summary>The word that we ask for in place of one of its other spellings. Null for any other text.</summary>
    public string? OwnWordFor(string text) =>
        ValueOf(text) is { } value ? Array.Find(Choices.Split(", "), word => value.Equals(ValueOf(word))) : null;

    /// <summary>The word to offer for text that is none of its own, if one fits.</summary>
    public Func<string, string?> Suggest { get; init; } = _ => null;
}

/// <param name="words">Each value with its spellings, parted by commas. The first is the one that we ask for.</param>
internal sealed class WordColumn<T>(string name, string synonyms, params (T Value, string Spellings)[] words)
    : WordColumn(name, synonyms)
    where T : struct
{
    private readonly Dictionary<string, T> values = words
        .SelectMany(word => Spelling.Keys(word.Spellings).Distinct().Select(key => (key, word.Value)))
        .ToDictionary();

    public override string Choices { get; } = string.Join(", ", words.Select(word => word.Spellings.Split(',')[0]));

    public T? Find(string text) => values.TryGetValue(Spelling.Key(text), out var value) ? value : null;

    public override object? ValueOf(string text) => Find(text);

    /// <summary>Any question can be answered yes or no, so those words show nothing.</summary>
    public override bool IsShownBy(IReadOnlyList<string> cells) =>
        typeof(T) != typeof(bool) && cells.Count > 0 && cells.All(text => Find(text) is not null);

    public string WordFor(T value) => words.First(word => word.Value.Equals(value)).Spellings.Split(',')[0];
}
