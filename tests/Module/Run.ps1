# Runs the Pester tests against one build of the module, and saves the counts.
param([string] $Pester, [string] $Framework, [string] $CountPath, [string] $Path = $PSScriptRoot)

# The loader would pick net10.0 here, so each build is tested from a copy of the module that has it in that place.
$root = "$PSScriptRoot/../.."
$copy = "$root/artifacts/test-module/$Framework"
Remove-Item $copy -Recurse -Force -ErrorAction Ignore
Copy-Item "$root/CoupledLines.psd1", "$root/module", "$root/en-US" (New-Item $copy -ItemType Directory) -Recurse
Remove-Item "$copy/module/bin/net10.0" -Recurse
Copy-Item "$root/module/bin/$Framework" "$copy/module/bin/net10.0" -Recurse

Import-Module $Pester, "$copy/CoupledLines.psd1" -ErrorAction Stop
"Pester, against the $Framework build"
$result = Invoke-Pester -Path $Path -PassThru -Output Normal
@{
    Passed  = $result.PassedCount
    Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    Skipped = $result.SkippedCount
} | ConvertTo-Json | Set-Content $CountPath
