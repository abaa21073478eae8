using System.CommandLine;

var root = new RootCommand("Turns laboratory reports and a project's records into carbon credit statements.");

return await root.Parse(args).InvokeAsync();
