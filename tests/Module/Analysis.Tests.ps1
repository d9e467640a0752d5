BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The reference tables, piped straight in' {
    It 'matches <Table>' -ForEach @(
        @{ Table = 'walker'; Model = 'Walker'; Tolerance = 1e-9 }
        @{ Table = 'pairs'; Model = 'FieldSolver'; Tolerance = 5e-4 }
        @{ Table = 'si9000'; Model = 'FieldSolver'; Tolerance = 5e-3 }
    ) {
        foreach ($reference in Get-Reference $Table) {
            $row = $reference | Get-CoupledLineParameters -Model $Model -WarningAction Ignore
            foreach ($cell in $reference.PSObject.Properties | Where-Object { $_.Name -like 'Expected*' -and $_.Value }) {
                Assert-Near $row.($cell.Name.Substring(8)) $cell.Value $Tolerance
            }
        }
    }

    It 'matches matrices' {
        foreach ($reference in Get-Reference matrices | Where-Object { $_.Row -eq $_.Column }) {
            $element = $reference | Get-CoupledLineMatrix | Where-Object { $_.Row -eq $reference.Row -and $_.Column -eq $reference.Column }
            Assert-Near $element.C $reference.ExpectedC 1e-3
            Assert-Near $element.L $reference.ExpectedL 1e-3
        }
    }
}

Describe 'Get-CoupledLineMatrix' {
    It 'takes a piped pair, or separations' {
        $pair = Get-CoupledLineParameters @Bare
        Assert-Near ($pair | Get-CoupledLineMatrix)[1].L $pair.Lm 1e-6
        Assert-Near (Get-CoupledLineMatrix @Stack -Width 0.2, 0.2 -Separation 0.35)[1].C (-$pair.Cm) 1e-6
    }

    It 'drops neither a gap nor an empty width in silence' {
        (Get-CoupledLineMatrix @Bare -WarningAction Ignore).Warning | Should -BeLike '*Gap*no effect*'
        Assert-Refused { Get-CoupledLineMatrix @Stack -Width 0.2, '', 0.3 -Gap 0.1 } MissingValue 'Item 2 of Width*'
    }

    It 'refuses Walker''s model' { Assert-Refused { Get-CoupledLineMatrix @Bare -Model Walker } InvalidChoice '*Walker*' }
}

Describe 'Invoke-SeparationSweep' {
    It 'runs the main job, with the warning told once' {
        $result = Invoke-Captured {
            Invoke-SeparationSweep -Model Walker @Example -From 80mil -To 400mil | Where-Object ZDiff -gt 90 | Export-Csv TestDrive:/sweep.csv
        }
        $result.Warnings | Should -HaveCount 1
        $rows = Import-Csv TestDrive:/sweep.csv
        $rows[-1].SeparationMil | Should -Be 400
        Assert-Near $rows[-1].ZOdd 49.05918484016 1e-9
    }

    It 'sweeps 0.1 to 10 heights by default, also for a piped row, a model at a time' {
        $rows = Get-CoupledLineParameters @Bare | Invoke-SeparationSweep -Model Walker, FieldSolver -WarningAction Ignore
        $rows.Model | Should -Be (@('Walker') * 50 + @('FieldSolver') * 50)
        $rows[0].Gap, $rows[49].Gap | Should -Be (0.12 / 10), 1.2
    }

    It 'loses only the bad points of a list' {
        $result = Invoke-Captured { Invoke-SeparationSweep @Stack -Width 0.2 -Separation 0.3, 0.1, 0.5 }
        $result.Rows.Separation | Should -Be 0.3, 0.5
        $result.Errors.FullyQualifiedErrorId | Should -BeLike 'TracesOverlap,*'
    }

    It 'refuses <Arguments>' -ForEach @(
        @{ Arguments = '-From 0.1 -To 1'; Id = 'TracesOverlap'; Message = 'From 0.1 mm*centre to centre*-Over Gap*' }
        @{ Arguments = '-From 1'; Id = 'MissingValue'; Message = 'To is missing*' }
        @{ Arguments = '-From 1 -To 2 -Step 0'; Id = 'OutOfRange'; Message = 'Step 0 mm*' }
        @{ Arguments = '-From 1 -To 2 -Points 2e7'; Id = 'LimitExceeded'; Message = 'Points*10,000,000*' }
        @{ Arguments = '-From 1 -To 2 -Points 5 -Step 0.1'; Id = 'ConflictingValues'; Message = 'Step*' }
        @{ Arguments = '-Gap 1 -From 1 -To 2'; Id = 'ConflictingValues'; Message = '-Gap*-From*' }
    ) {
        Assert-Refused ([scriptblock]::Create("Invoke-SeparationSweep @Stack -Width 0.2 $Arguments")) $Id $Message
    }

    It 'streams: the first rows of ten million come without the rest' {
        (Invoke-SeparationSweep @Stack -Width 0.2 -From 0.3 -To 1 -Points 1e7 | Select-Object -First 2)[0].Separation | Should -Be 0.3
    }

    It 'stops when asked' {
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; Invoke-SeparationSweep -W 1 -H 1 -Er 4 -T 0.1 -Points 1e7")
        $rows = [Management.Automation.PSDataCollection[psobject]]::new()
        $run = $shell.BeginInvoke([Management.Automation.PSDataCollection[psobject]] $null, $rows)
        while ($rows.Count -eq 0 -and -not $run.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Dispose()
    }
}
