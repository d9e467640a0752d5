# Runs the Pester tests against one build of the module, and saves the counts.
param([string] $Pester, [string] $Framework, [string] $CountPath, [string] $Path = $PSScriptRoot)

$env:COUPLEDLINES_FRAMEWORK = $Framework
Import-Module $Pester, "$PSScriptRoot/../../CoupledLines.psd1" -ErrorAction Stop
"Pester, against the $Framework build"
$result = Invoke-Pester -Path $Path -PassThru -Output Normal
@{
    Passed  = $result.PassedCount
    Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    Skipped = $result.SkippedCount
} | ConvertTo-Json | Set-Content $CountPath
