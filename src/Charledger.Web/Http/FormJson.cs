using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Charledger.Reports.Json;

namespace Charledger.Web.Http;

/// <summary>
/// Turns a form into the JSON that a program would send. A field is named by its path, such as <c>periods.0.end</c>,
/// and an empty one is left out. <see cref="FormNames"/> has the fields that are not values.
/// </summary>
internal sealed class FormJson
{
    private readonly IFormCollection form;
    private readonly List<string> faults = [];

    public FormJson(IFormCollection form, Type type)
    {
        this.form = form;
        Json = Node(new("", ""), type) ?? new JsonObject();
    }

    public JsonNode Json { get; }

    public FormLabels Labels { get; } = new();

    /// <summary>The entries that are half filled in or repeated, which the JSON could not show.</summary>
    public IReadOnlyList<string> Faults => faults;

    private JsonNode? Node(Position at, Type type, bool isRequired = false)
    {
        if (at.Place.Length > 0 && Text(FormNames.LabelOf(at.Path)) is { } label)
            Labels.Add(at.Place, label);
        if (IsRemoved(at))
            return null;

        var shape = PublishedJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        return shape.Kind switch
        {
            JsonTypeInfoKind.Object => Object(at, shape),
            JsonTypeInfoKind.Dictionary => Dictionary(at, shape.ElementType!),
            JsonTypeInfoKind.Enumerable => List(at, shape.ElementType!, isRequired),
            _ => Text(at.Path) is { } text ? Value(text, shape.Type) : null,
        };
    }

    private JsonObject? Object(Position at, JsonTypeInfo shape)
    {
        JsonObject members = [];
        foreach (var property in shape.Properties)
        {
            if (Node(at.Member(property.Name, property.Name), property.PropertyType, property.IsRequired) is { } value)
                members[property.Name] = value;
        }

        return members.Count > 0 ? members : null;
    }

    private JsonObject? Dictionary(Position at, Type valueType)
    {
        JsonObject entries = new(new JsonNodeOptions { PropertyNameCaseInsensitive = true });
        foreach (var step in StepsFrom(at).Where(step => !IsRemoved(at.Member(step, step))))
        {
            var keyField = FormNames.KeyOf(at.Member(step, step).Path);
            var key = form.ContainsKey(keyField) ? Text(keyField) : step;
            var keyLabel = Text(FormNames.LabelOf(keyField));
            switch (key, Node(at.Member(step, key ?? ""), valueType))
            {
                case (null, not null):
                    faults.Add(FormLabels.FillIn(keyLabel ?? keyField));
                    break;
                case (not null, null) when keyLabel is not null:
                    faults.Add($"“{keyLabel}” is filled in, but nothing beside it. Fill in the rest, or empty it.");
                    break;
                case (not null, { } value) when !entries.TryAdd(key, value):
                    faults.Add($"“{keyLabel ?? keyField}” repeats \"{key}\". Keep one of the two.");
                    break;
            }
        }

        return entries.Count > 0 ? entries : null;
    }

    /// <summary>Its items have a field each, or are the lines of one.</summary>
    private JsonArray? List(Position at, Type itemType, bool isRequired)
    {
        var lines = Text(at.Path)?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        JsonArray items = [.. lines?.Select(line => Value(line, itemType)) ?? []];
        foreach (var step in StepsFrom(at))
        {
            if (Node(at.Item(step, items.Count), itemType) is { } item)
                items.Add(item);
        }

        return items.Count > 0 || isRequired || Text(FormNames.NoneOf(at.Path)) is not null ? items : null;
    }

    private string? Text(string field) => form[field].LastOrDefault()?.Trim() is { Length: > 0 } text ? text : null;

    private bool IsRemoved(Position at) => Text(FormNames.RemovalOf(at.Path)) is not null;

    // Shorter first puts a list's "10" after its "9".
    private IEnumerable<string> StepsFrom(Position at) =>
        form
            .Keys.Where(name => name.StartsWith($"{at.Path}.", StringComparison.Ordinal))
            .Select(name => name[(at.Path.Length + 1)..].Split('.')[0])
            .Distinct()
            .OrderBy(step => step.Length)
            .ThenBy(step => step, StringComparer.Ordinal);

    // What does not parse stays text, and is then refused by name.
    private static JsonValue Value(string text, Type type)
    {
        if (type == typeof(bool))
            return bool.TryParse(text, out var flag) ? JsonValue.Create(flag) : JsonValue.Create(text);
        return
            type.IsPrimitive
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? JsonValue.Create(number)
            : JsonValue.Create(text);
    }

    /// <param name="Path">In the form, such as <c>periods.3.end</c>.</param>
    /// <param name="Place">In the JSON, such as <c>periods[2].end</c> if an earlier period was emptied.</param>
    private readonly record struct Position(string Path, string Place)
    {
        public Position Member(string step, string key) =>
            Path.Length == 0 ? new(step, key) : new($"{Path}.{step}", $"{Place}.{key}");

        public Position Item(string step, int index) => new($"{Path}.{step}", $"{Place}[{index}]");
    }
}
