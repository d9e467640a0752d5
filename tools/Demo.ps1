# Walker's worked example, by his formulae and by the field solver.
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../CoupledLines.psd1"

'Two 74.65 mil microstrips on 40 mil of permittivity 4.5, from 80 to 400 mil centre to centre:'
$example = @{ Model = 'Walker', 'FieldSolver'; Width = '74.65mil'; Height = '40mil'; Permittivity = 4.5; From = '80mil'; To = '400mil' }
Invoke-SeparationSweep @example -Points 5 | Sort-Object Gap -Stable | Format-Table | Out-String -Width 100

$folder = New-Item "$PSScriptRoot/../artifacts/demo" -ItemType Directory -Force
$rows = Invoke-SeparationSweep @example -WarningAction Ignore
$rows | Export-Csv "$folder/example.csv"
$rows | Export-CoupledLineReport "$folder/example.html" -Title "Walker's worked example" -Unit mil -ChartDirectory "$folder/charts"
"The whole sweep is in $(Join-Path $folder example.csv), and its report in $(Join-Path $folder example.html)"
