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
[GC]::Collect()
Write-Row 'A million Walker rows' ('{0:f0} ms: {1:f2} times a cmdlet that only emits them' -f $sweep, ($sweep / $emit))

$bare = '-Width 0.2 -Height 0.12 -Permittivity 4.2 -Thickness 0.035'
$starts = [ordered]@{
    'New process: import' = '1'
    'New process: import and one Walker row' = "Get-CoupledLineParameters -Model Walker -Width 2 -Gap 4 -Height 1 -Permittivity 4.5"
    'New process: import and one solved row' = "Get-CoupledLineParameters $bare -Gap 0.15"
    'New process: import and a sweep of 1,000' = "Invoke-SeparationSweep $bare -Points 1000"
}
foreach ($start in $starts.GetEnumerator()) {
    # Each run is paired with a bare one, since the machine's own pace drifts by more than is being measured.
    $extra = 1..25 | ForEach-Object {
        (Measure-Median { Invoke-NewProcess "$import; `$null = $($start.Value)" } 1) - (Measure-Median { Invoke-NewProcess '$null = 1' } 1)
    }
    Write-Row $start.Key ('{0:f0} ms more than a bare pwsh' -f ($extra | Sort-Object)[12])
}

$peaks = 1e5, 1e6 | ForEach-Object {
    Invoke-NewProcess "$import; Invoke-SeparationSweep -Structure Stripline -W 1 -H 1 -Er 4 -Points $_ -ProgressAction Ignore | Out-Null; (Get-Process -Id `$PID).PeakWorkingSet64 -shr 20"
}
Write-Row 'Peak memory, solved sweep of 100,000 and of a million' "$($peaks -join ' and ') MB"

$folder = [IO.Directory]::CreateTempSubdirectory().FullName
$masked = "$bare -Etch 0.02 -MaskThickness 0.03 -MaskThicknessOnTrace 0.015 -Gap 0.15"
$lossy = "$bare -Gap 0.15 -LossTangent 0.02 -Roughness 1um -Length 100mm"
foreach ($count in 10000, 100000) {
    @('Name;Width (mil);Gap (mil);Height (mil);Er'; 1..$count | ForEach-Object { "d$_;8;6,5;5;4,2" }) | Set-Content "$folder/$count.csv"
}
$track = '  (segment (start 101.25 77.5) (end 103.875 80.125) (width 0.2) (layer "F.Cu") (net 7) (uuid "0f8e2a4c-71d3-4b5e-9a60-3c1d2e4f5a6b"))' + "`n"
(Get-Content "$Root/examples/board.kicad_pcb" -Raw).TrimEnd().TrimEnd(')') + $track * (30MB / $track.Length) + ')' | Set-Content "$folder/large.kicad_pcb"

$jobs = [ordered]@{
    'Sweep of 1,000 on bare, all cores'            = "Invoke-SeparationSweep $bare -Points 1000"
    '10,000 frequencies, lossy'                    = "Invoke-FrequencySweep $lossy -From 0 -To 100GHz -Points 10000"
    'Crosstalk of 100 mm and 100 ps, lossy'        = "Measure-CoupledLineCrosstalk $lossy -RiseTime 100ps"
    'Three masked pairs, lossy, one lane gap'      =
    "Measure-BusCrosstalk $masked -Df 0.02 -Lanes 3 -LaneGap 0.3 -Length 100mm -RiseTime 50ps"
    'Width and gap for two targets'                = 'Find-CoupledLineGeometry -Height 0.12 -Permittivity 4.2 -Thickness 0.035 -ZDiff 90 -ZCommon 28'
    '10,000 samples of masked, five tolerances'    = "Measure-CoupledLineTolerance $masked -Tolerance @{ W = '10%'; H = '10%'; Er = '5%'; T = '10%'; MaskThickness = '30%' }"
    'Import of 10,000 designs'                     = "Import-CoupledLine '$folder/10000.csv'"
    'Import of 100,000 designs'                    = "Import-CoupledLine '$folder/100000.csv'"
    'Report of a sweep of 100,000'                 = "Invoke-SeparationSweep -Model Walker -W 2 -H 1 -Er 4.5 -Points 1e5 | Export-CoupledLineReport '$folder/sweep.html'"
    'KiCad board of 30 MB'                         = "Import-KiCadStackup '$folder/large.kicad_pcb'"
}
foreach ($job in $jobs.GetEnumerator()) {
    $command = [scriptblock]::Create("$($job.Value) | Out-Null")
    $first = (Measure-Command $command).TotalMilliseconds
    Write-Row $job.Key ('{0:f0} ms; {1:f0} ms the first time' -f (Measure-Median $command 11), $first)
}
Remove-Item $folder -Recurse
