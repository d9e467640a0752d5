# What the Pester files share.

$ErrorActionPreference = 'Stop'
$Root = Resolve-Path "$PSScriptRoot/../.."
$Manifest = Join-Path (Get-Module CoupledLines).ModuleBase CoupledLines.psd1
$Bare = @{ Width = 0.2; Gap = 0.15; Height = 0.12; Permittivity = 4.2; Thickness = 0.035 }
$Stack = @{ Height = 0.12; Permittivity = 4.2; Thickness = 0.035 }
$Example = @{ Width = '74.65mil'; Height = '40mil'; Permittivity = 4.5 }

function Get-Reference([string] $Name) { Import-Csv "$Root/tests/reference/$Name.csv" }

function Assert-Near([double] $Actual, [double] $Expected, [double] $Relative) {
    [Math]::Abs($Actual - $Expected) |
        Should -BeLessOrEqual ($Relative * [Math]::Abs($Expected)) -Because "$Actual should be near $Expected"
}

# Runs a command with errors left non-terminating, and sorts what comes out.
function Invoke-Captured([scriptblock] $Command) {
    $ErrorActionPreference = 'Continue'
    $all = @(& $Command 2>&1 3>&1)
    @{
        Errors   = @($all | Where-Object { $_ -is [Management.Automation.ErrorRecord] })
        Warnings = @($all | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message)
        Rows     = @($all | Where-Object {
                $_ -isnot [Management.Automation.ErrorRecord] -and $_ -isnot [Management.Automation.WarningRecord]
            })
    }
}

function Assert-Refused([scriptblock] $Command, [string] $Id, [string] $Message) {
    $result = try { Invoke-Captured $Command } catch { @{ Rows = @(); Errors = @($_) } }
    $result.Rows | Should -HaveCount 0
    $result.Errors | Should -HaveCount 1
    $result.Errors[0].FullyQualifiedErrorId | Should -BeLike "$Id,*"
    $result.Errors[0].CategoryInfo.Category | Should -Not -Be NotSpecified
    $result.Errors[0].Exception.Message | Should -BeLike $Message
}

function Use-Culture([cultureinfo] $Culture, [scriptblock] $Command) {
    $before = [cultureinfo]::CurrentCulture
    [cultureinfo]::CurrentCulture = $Culture
    try { & $Command } finally { [cultureinfo]::CurrentCulture = $before }
}

# The ways in which a row is stored and read back.
$Routes = [ordered]@{
    Typed  = { $input }
    Csv    = { $input | ConvertTo-Csv | ConvertFrom-Csv }
    Json   = { $input | ConvertTo-Json | ConvertFrom-Json }
    Clixml = {
        $serializer = [Management.Automation.PSSerializer]
        $serializer::Deserialize($serializer::Serialize(@($input), 2))
    }
}

# Every cmdlet that takes a cross-section.
function Get-SectionCommand {
    Get-Command -Module CoupledLines | Where-Object { $_.Parameters.ContainsKey('CoverPlies') }
}

# What such a cmdlet needs besides the cross-section, for a quick run that gives few rows.
function Get-OwnArgument([Management.Automation.CommandInfo] $Command, [string] $Folder) {
    $own = switch ($Command.Name) {
        Find-CoupledLineGeometry { @{ Z0 = 45; Solve = 'Width' } }
        Invoke-CoupledLineSweep { @{ Over = 'Conductivity'; Value = 4e7 } }
        Invoke-FrequencySweep { @{ Frequency = '5GHz' } }
        Invoke-SeparationSweep { @{ Over = 'Gap'; From = 0.2; To = 0.3; Points = 2 } }
        Measure-CoupledLineTolerance { @{ Tolerance = @{ Height = '10%' }; Samples = 10 } }
        Export-BusTouchstone { @{ From = '1GHz'; To = '2GHz'; Points = 2; Path = "$Folder/bus.ts"; Version = 2 } }
        Export-CoupledLineSpice { @{ Path = "$Folder/line.lib" } }
        default { @{} }
    }
    foreach ($usual in @{ Length = 20; RiseTime = '200ps'; LaneGap = 0.5 }.GetEnumerator()) {
        if ($Command.Parameters.ContainsKey($usual.Key)) { $own[$usual.Key] = $usual.Value }
    }
    $own
}
