# What a user waits for: the cmdlets in a pipeline, and a new process. Each time is the median of several runs.
$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../tools/Common.ps1"
$import = "Import-Module '$Root/CoupledLines.psd1'"
Invoke-Expression $import

function Measure-Median([scriptblock] $Command, [int] $Runs = 7) {
    (1..$Runs | ForEach-Object { (Measure-Command $Command).TotalMilliseconds } | Sort-Object)[[Math]::Floor($Runs / 2)]
}

function Invoke-NewProcess([string] $Code) { & $PwshCommand[0] @($PwshCommand | Select-Object -Skip 1) -Command $Code }

function Write-Row([string] $What, [string] $Result) { "| $What | $Result |" }

Add-Type -PassThru @'
using System.Management.Automation;
[Cmdlet("Write", "ReadyRows")]
public class WriteReadyRows : Cmdlet
{
    [Parameter] public object[] Rows { get; set; }
    protected override void ProcessRecord() { foreach (object row in Rows) WriteObject(row); }
}
'@ | ForEach-Object { Import-Module $_.Assembly }

'| In PowerShell | Result |', '|---|---|'
$walker = @{ Model = 'Walker'; Width = '74.65mil'; Height = '40mil'; Permittivity = 4.5; From = '80mil'; To = '400mil'; Points = 1e6 }
$sweep = Measure-Median { Invoke-SeparationSweep @walker | Out-Null } 15
$rows = [Collections.ArrayList]::new()
Invoke-SeparationSweep @walker | ForEach-Object { $null = $rows.Add($_) }
$rows = $rows.ToArray()
$emit = Measure-Median { Write-ReadyRows -Rows $rows | Out-Null } 15
$rows = $null
Write-Row 'A million Walker rows' ('{0:f0} ms: {1:f2} times a cmdlet that only emits them' -f $sweep, ($sweep / $emit))

$bare = '-Width 0.2 -Height 0.12 -Permittivity 4.2 -Thickness 0.035'
$empty = Measure-Median { Invoke-NewProcess '$null = 1' } 11
$starts = [ordered]@{
    'New process: import and one Walker row' = "Get-CoupledLineParameters -Model Walker -Width 2 -Gap 4 -Height 1 -Permittivity 4.5"
    'New process: import and one solved row' = "Get-CoupledLineParameters $bare -Gap 0.15"
    'New process: import and a sweep of 1,000' = "Invoke-SeparationSweep $bare -Points 1000"
}
foreach ($start in $starts.GetEnumerator()) {
    Write-Row $start.Key ('{0:f0} ms more than a bare pwsh' -f ((Measure-Median { Invoke-NewProcess "$import; `$null = $($start.Value)" } 11) - $empty))
}

$peaks = 1e5, 1e6 | ForEach-Object {
    Invoke-NewProcess "$import; Invoke-SeparationSweep -Structure Stripline -W 1 -H 1 -Er 4 -Points $_ -ProgressAction Ignore | Out-Null; (Get-Process -Id `$PID).PeakWorkingSet64 -shr 20"
}
Write-Row 'Peak memory, solved sweep of 100,000 and of a million' "$($peaks -join ' and ') MB"

$jobs = [ordered]@{
    'Sweep of 1,000 on bare, all cores' = "Invoke-SeparationSweep $bare -Points 1000"
}
foreach ($job in $jobs.GetEnumerator()) {
    Write-Row $job.Key ('{0:g3} ms' -f (Measure-Median ([scriptblock]::Create("$($job.Value) | Out-Null")) 11))
}
