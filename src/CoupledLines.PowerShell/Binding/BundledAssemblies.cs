using System.Reflection;

namespace CoupledLines.PowerShell.Binding;

/// <summary>.NET Framework wants a dependency's exact version, and a module cannot ship the binding redirects that relax that.</summary>
internal static class BundledAssemblies
{
    public static void ResolveOnDesktop()
    {
        if (typeof(object).Assembly.GetName().Name == "mscorlib")
        {
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
            {
                string folder = Path.GetDirectoryName(typeof(BundledAssemblies).Assembly.Location)!;
                string path = Path.Combine(folder, new AssemblyName(request.Name).Name + ".dll");
                return File.Exists(path) ? Assembly.LoadFrom(path) : null;
            };
        }
    }
}
