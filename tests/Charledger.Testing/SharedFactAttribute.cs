namespace Charledger.Testing;

/// <summary>A test on public files that the project may not hold. It is skipped where they are absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute(string needs)
    {
        Needs = needs;
        if (!Path.Exists(Repository.Shared(needs)))
            Skip = $"Needs ../shared/{needs}.";
    }

    public string Needs { get; }
}
