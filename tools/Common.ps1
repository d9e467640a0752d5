# What the build's scripts share.

$Root = Split-Path $PSScriptRoot
$Frameworks = 'net10.0', 'netstandard2.0'
$PwshSwitches = '-NoProfile', '-NonInteractive'

# As a .NET tool, PowerShell has no executable of its own.
$PwshCommand = [IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet' ?
    @([Environment]::ProcessPath, "$PSHOME/pwsh.dll") + $PwshSwitches :
    @([Environment]::ProcessPath) + $PwshSwitches

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $($args[0]) failed with exit code $LASTEXITCODE." }
}

# Whatever loads the module runs in a process of its own, since a loaded assembly can be neither replaced nor unloaded.
function Invoke-Pwsh([string] $Script, [string[]] $Arguments = @(), [string[]] $Shell = $PwshCommand) {
    & $Shell[0] @($Shell | Select-Object -Skip 1) -File $Script @Arguments
    if ($LASTEXITCODE) { throw "$(Split-Path $Script -Leaf) failed with exit code $LASTEXITCODE." }
}

function Get-BuildOutput([string] $Framework) { "$Root/artifacts/bin/CoupledLines.PowerShell/release_$Framework" }

function Get-PackageRoot { Invoke-Dotnet msbuild "$Root/src/CoupledLines.Core" '-getProperty:NuGetPackageRoot' '-property:TargetFramework=net10.0' }

# The built module as users get it.
function Copy-Module([string] $Destination) {
    Copy-Item "$Root/CoupledLines.psd1", "$Root/module", "$Root/en-US", "$Root/examples" $Destination -Recurse
    Remove-Item "$Destination/module/Views" -Recurse
}
