using Fitpack.Reference;

return Cli.Run(args, Console.Out, Console.Error);
