namespace Charledger.Core.Methodologies.Common;

/// <summary>A setting of the registry's that bears on a period's credits.</summary>
/// <param name="Name">Its key in <c>project.json</c>.</param>
/// <param name="Effect">What it allows or takes, as a sentence.</param>
internal sealed record SettingLine(string Name, string Value, string Effect)
{
    public static string YesOrNo(bool? answer) =>
        answer switch
        {
            null => "not set",
            true => "yes",
            false => "no",
        };
}
