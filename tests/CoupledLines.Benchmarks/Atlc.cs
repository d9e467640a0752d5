using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CoupledLines.Benchmarks;

/// <summary>The finite-difference solver atlc, on its own coupled-stripline example.</summary>
internal static class Atlc
{
    /// <summary>The impedances and the best time of five runs; null where atlc is not installed.</summary>
    public static (double Even, double Odd, double Milliseconds)? Measure()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            Run(folder, "create_bmp_for_stripline_coupler", "-b 15 2 1 0.5 1 coupler.bmp");
            var (output, time) = Enumerable.Range(0, 5).Select(_ => Run(folder, "atlc", "-s -S coupler.bmp"))
                .MinBy(run => run.Milliseconds);
            double Value(string name) =>
                double.Parse(Regex.Match(output, name + @"=\s*([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
            return (Value("Zeven"), Value("Zodd"), time);
        }
        catch (Win32Exception)
        {
            return null;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (string Output, double Milliseconds) Run(DirectoryInfo folder, string program, string arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process =
            Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder.FullName, RedirectStandardOutput = true });
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (output, clock.Elapsed.TotalMilliseconds);
    }
}
