using System.Runtime.InteropServices;
using System.Text;
using Railkeep.Cli;

// UTF-8 whatever the locale, so that Cyrillic names and JSON survive a pipe.
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
using var stop = new CancellationTokenSource();

// The first Ctrl-C asks the work to stop; a second one ends the process.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
});
return new Tool(output, errors, onTerminal: !Console.IsErrorRedirected).Run(args, stop.Token);
