# Runs the Pester tests against one build of the module, and saves the counts.
param([string] $Pester, [string] $Framework, [string] $CountPath, [string] $Path = $PSScriptRoot)

. "$PSScriptRoot/../../tools/Common.ps1"

$copy = "$Root/artifacts/test-module/$Framework"
Remove-Item $copy -Recurse -Force -ErrorAction Ignore
Copy-Module (New-Item $copy -ItemType Directory)

# On .NET 10 the loader picks net10.0, so there the other build is put in its place.
if ([Environment]::Version.Major -ge 10 -and $Framework -ne 'net10.0') {
    Remove-Item "$copy/module/bin/net10.0" -Recurse
    Copy-Item "$Root/module/bin/$Framework" "$copy/module/bin/net10.0" -Recurse
}

Import-Module $Pester, "$copy/CoupledLines.psd1" -ErrorAction Stop
"Pester, against the $Framework build in PowerShell $($PSVersionTable.PSVersion)"
$result = Invoke-Pester -Path $Path -PassThru -Output Normal
@{
    Passed  = $result.PassedCount
    Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    Skipped = $result.SkippedCount
} | ConvertTo-Json | Set-Content $CountPath
