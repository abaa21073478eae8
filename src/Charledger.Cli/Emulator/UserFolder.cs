namespace Charledger.Cli.Emulator;

/// <summary>Where the tool keeps what belongs to no project. <c>CHARLEDGER_HOME</c> moves it.</summary>
internal static class UserFolder
{
    public const string Variable = "CHARLEDGER_HOME";

    public static string Root =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen
            ? Path.GetFullPath(chosen)
            : Path.GetFullPath(
                Path.Combine(
                    Environment.GetFolderPath(
                        Environment.SpecialFolder.LocalApplicationData,
                        Environment.SpecialFolderOption.DoNotVerify
                    ),
                    "charledger"
                )
            );
}
