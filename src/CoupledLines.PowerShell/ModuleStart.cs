using System.Reflection;

namespace CoupledLines.PowerShell;

/// <summary>Runs as the module is imported. It is public only because PowerShell looks no further.</summary>
public sealed class ModuleStart : IModuleAssemblyInitializer
{
    private static int _started;

    void IModuleAssemblyInitializer.OnImport()
    {
        if (Interlocked.Exchange(ref _started, 1) == 0)
        {
            ResolveBundledAssembliesOnDesktop();
            new Thread(WarmUp) { IsBackground = true }.Start();
        }
    }

    /// <summary>Has the solver compiled on another core while PowerShell finishes the import.</summary>
    private static void WarmUp()
    {
        try
        {
            CoupledLineParameters.Of(new CrossSection { Width = 1, Gap = 1, Height = 1, Permittivity = 4, Thickness = 0.1 });
        }
        catch (Exception error) when (error is IOException or TypeLoadException or BadImageFormatException)
        {
            // A damaged install must not end the host from a background thread; the first cmdlet will report it.
        }
    }

    /// <summary>
    /// .NET Framework wants a dependency's exact version, and a module cannot ship the binding redirects that relax that.
    /// </summary>
    private static void ResolveBundledAssembliesOnDesktop()
    {
        if (typeof(object).Assembly.FullName!.StartsWith("mscorlib", StringComparison.Ordinal))
        {
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
            {
                string folder = Path.GetDirectoryName(typeof(ModuleStart).Assembly.Location)!;
                string path = Path.Combine(folder, new AssemblyName(request.Name).Name + ".dll");
                return File.Exists(path) ? Assembly.LoadFrom(path) : null;
            };
        }
    }
}
