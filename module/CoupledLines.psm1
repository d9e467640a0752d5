# A manifest cannot tell PowerShell 7.6 from 7.4 or 5.1, so this picks the build, by types that are new in .NET 10 and
# in .NET Core. Keep it this plain: in a new process the first property, comparison, method call or environment variable
# each add tens of ms to the import.
if ('System.Runtime.InteropServices.GCHandleExtensions' -as [type]) {
    Import-Module "$PSScriptRoot/bin/net10.0/CoupledLines.Loader.dll"
    Import-Module "$PSScriptRoot/bin/net10.0/CoupledLines.PowerShell.dll"
}
else {
    if ('System.Runtime.Loader.AssemblyLoadContext' -as [type]) {
        Import-Module "$PSScriptRoot/bin/netstandard2.0/CoupledLines.Loader.dll"
    }
    Import-Module "$PSScriptRoot/bin/netstandard2.0/CoupledLines.PowerShell.dll"
}
