using Windcast.Cli.Shell;

return await Tool.RunAsync(args, Terminal.FromConsole());
