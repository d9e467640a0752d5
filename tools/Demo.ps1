# Walker's worked example, by his formulae and by the field solver.
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../CoupledLines.psd1"

'Two 74.65 mil microstrips on 40 mil of permittivity 4.5, from 80 to 400 mil centre to centre:'
$example = @{ Model = 'Walker', 'FieldSolver'; Width = '74.65mil'; Height = '40mil'; Permittivity = 4.5; From = '80mil'; To = '400mil' }
$few = Invoke-SeparationSweep @example -Points 5
$few | Format-Table | Out-String -Width 100

'Side by side, Walker / field solver:'
$few | Group-Object SeparationMil | ForEach-Object {
    $walker, $solver = $_.Group
    [pscustomobject]@{
        'Separation mil' = $walker.SeparationMil
        'ZEven Ω'        = '{0:f2} / {1:f2}' -f $walker.ZEven, $solver.ZEven
        'ZOdd Ω'         = '{0:f2} / {1:f2}' -f $walker.ZOdd, $solver.ZOdd
        'VpOdd over Vp'  = '{0:f3} / {1:f3}' -f ($walker.VpOdd / $walker.Vp), ($solver.VpOdd / $solver.Vp)
    }
} | Sort-Object 'Separation mil' | Format-Table | Out-String -Width 100

$folder = New-Item "$PSScriptRoot/../artifacts/demo" -ItemType Directory -Force
$rows = Invoke-SeparationSweep @example -WarningAction Ignore
$rows | Export-Csv "$folder/example.csv"
$rows | Export-CoupledLineReport "$folder/example.html" -Title "Walker's worked example" -Unit mil -ChartDirectory "$folder/charts"
"The whole sweep is in $(Join-Path $folder example.csv), and its report in $(Join-Path $folder example.html)"
