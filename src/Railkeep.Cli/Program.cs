using System.Runtime.InteropServices;
using System.Text;
using Railkeep.Cli;
using Railkeep.Files.Caching;

var cache = ResultCache.OfUser();
using var profile = StartupProfile.Start(cache?.Folder, args);

// UTF-8 whatever the locale, so that Cyrillic names and JSON survive a pipe.
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
using var stop = new CancellationTokenSource();
var tool = new Tool(output, errors, onTerminal: !Console.IsErrorRedirected) { Cache = cache };

// Ctrl-C asks the work to stop, and allows it a few seconds to do so.
using var interrupt = PosixSignalRegistration.Create(
    PosixSignal.SIGINT,
    signal =>
    {
        signal.Cancel = true;
        Task.Delay(TimeSpan.FromSeconds(3)).ContinueWith(_ => tool.Abandon(), TaskScheduler.Default);
        stop.Cancel();
    }
);
return tool.Run(args, stop.Token);
